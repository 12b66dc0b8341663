using EBayes.Generators.Algebra;
using static System.FormattableString;

namespace EBayes.Generators.Frontend.Families;

/// <summary>Declares the distribution that a family makes from its bases. The body stays the family's, with its calls to them.</summary>
internal static class Composition
{
    public const int MostFamilies = 6;

    /// <summary>The code for second derivatives grows as the square of this.</summary>
    public const int MostParameters = 12;

    /// <exception cref="CompositionException">The bases do not suit the family.</exception>
    public static Declaration Of(Declaration family, EquatableArray<Reference> bases)
    {
        string word = $"{family.Word}:{string.Join(",", bases.Select(basis => basis.Declaration.Word))}";
        if (bases.Count != family.Lives)
            throw new CompositionException($"{family.Word} takes {(family.Lives == 1 ? "one base" : "two bases")}. Give exactly that.");

        if (bases.FirstOrDefault(basis => basis.Declaration.Role == Role.Pmf) is { } count)
            throw new CompositionException($"{count.Declaration.Word} is for counts. Give the family a continuous base.");
        if (Families(bases) >= MostFamilies)
            throw new CompositionException(Invariant($"{word} is too large to compile: the limit is {MostFamilies} families."));

        HashSet<string> taken = [.. family.Arguments.Select(argument => argument.Name)];
        Argument[][] renamed =
            [.. bases.Select((basis, i) => Rename(basis.Declaration, bases.Count == 1 ? "" : Invariant($"{i + 1}"), taken))];
        Argument[] parameters = [.. renamed.SelectMany(arguments => arguments.Skip(1)), .. family.Parameters()];
        if (parameters.Length > MostParameters)
        {
            throw new CompositionException(
                Invariant($"{word} would have {parameters.Length} parameters, and the limit is {MostParameters}. Use fewer families."));
        }

        Argument observation = ComposedSupport.Of(family, [.. bases.Select((basis, i) => (basis.Declaration.Word, renamed[i][0]))]);
        return family with { Word = word, Arguments = [observation, .. parameters], Bases = bases };
    }

    /// <summary>The calls that a formula makes to its bases, inner ones first.</summary>
    public static IEnumerable<Call> LifeCalls(this Expr formula) =>
        formula.Parts().OfType<Call>().Where(call => call.Function is >= Function.LifeSurvival and <= Function.LifeHazard);

    /// <summary>The index of the base that is called.</summary>
    public static int Base(this Call call) => (int)call.Arguments[1].Coefficient();

    /// <summary>The index of a base's first parameter in the composed distribution; after the last base, the family's.</summary>
    public static int Offset(this Declaration composed, int basis) =>
        composed.Bases.Take(basis).Sum(each => each.Declaration.Arguments.Count - 1);

    /// <summary>The parameters that move a kink in S or F. The density jumps there, and so does the likelihood.</summary>
    public static IEnumerable<int> Breaks(this Declaration distribution)
    {
        Variable x = new(distribution.Arguments[0].Name);
        int[][] inherited =
            [.. distribution.Bases.Select((basis, i) => basis.Declaration.Breaks().Select(k => k + distribution.Offset(i)).ToArray())];
        Expr[] kinks =
        [
            .. distribution.Body.Parts().OfType<Call>()
                .Where(call => call.Function is Function.Min or Function.Max && distribution.Role < Role.Pdf && call.Contains(x)),
            .. distribution.Body.LifeCalls().Where(call => inherited[call.Base()].Length > 0),
        ];
        Argument[] parameters = distribution.Parameters();
        return Enumerable.Range(0, parameters.Length).Where(i => !parameters[i].IsCovariate
            && (inherited.Any(breaks => breaks.Contains(i)) || kinks.Any(kink => kink.Contains(new Variable(parameters[i].Name)))));
    }

    private static int Families(EquatableArray<Reference> bases) =>
        bases.Where(basis => basis.Declaration.Lives > 0).Sum(basis => 1 + Families(basis.Declaration.Bases));

    /// <summary>A base's arguments, with the parameters under the names that they have in the composed distribution.</summary>
    private static Argument[] Rename(Declaration basis, string suffix, HashSet<string> taken)
    {
        Dictionary<string, string> names = [];
        foreach (Argument parameter in basis.Parameters())
        {
            string name = parameter.Name + suffix;
            while (!taken.Add(name))
                name += suffix.Length > 0 ? suffix : "1";
            names[parameter.Name] = name;
        }

        Argument x = basis.Arguments[0];
        return
        [
            x with { Above = x.Above is null ? null : names[x.Above], Below = x.Below is null ? null : names[x.Below] },
            .. basis.Parameters().Select(parameter => parameter with { Name = names[parameter.Name] }),
        ];
    }
}
