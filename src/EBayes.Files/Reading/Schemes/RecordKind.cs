using EBayes.Compiled;
using EBayes.Words;

namespace EBayes.Files.Reading.Schemes;

/// <summary>Successive values of the k-th largest so far, whose terms are f / S, or of the k-th smallest, with f / F.</summary>
internal readonly record struct RecordKind(Tail Side, int K)
{
    private static readonly Vocabulary<Tail> Sides = new("kind of record", new("upper", Tail.Survival), new("lower", Tail.Cdf));

    public bool IsUpper => Side == Tail.Survival;

    public string Word => Phrase.Write(Sides.WordFor(Side), [K]);

    /// <summary>What a record is, to be followed by "than the one before".</summary>
    public string Next => (K == 1 ? "a life" : $"the {(IsUpper ? "least" : "greatest")} of {Figure.Count(K)} lives")
        + $" known to be {(IsUpper ? "longer" : "shorter")}";

    /// <summary>Reads <c>upper</c> or <c>lower</c>, perhaps with <c>:k</c>.</summary>
    public static RecordKind Read(string text) => Phrase.Parse(text) switch
    {
        (var name, []) => new(Sides.Read(name), 1),
        (var name, [var k]) => new(Sides.Read(name), (int)Phrase.Whole(k, 1, Scheme.MostUnits)),
        _ => throw new EBayesException($"'{text}' must be written upper or lower, or for k-records upper:k or lower:k."),
    };

    public override string ToString() => $"{Sides.WordFor(Side)} {(K == 1 ? "" : $"{Figure.Count(K)}-")}records";
}
