namespace EBayes.Words;

/// <summary>A fixed set of words, each of which stands for a value.</summary>
internal sealed class Vocabulary<T>(string kind, params Term<T>[] terms)
{
    public IReadOnlyList<Term<T>> Terms => terms;

    public T Read(string text) =>
        Array.Find(terms, term => Names.Match(term.Word, text)) is { } found
            ? found.Value
            : throw Names.Unknown(kind, text, [.. terms.Select(term => term.Word)]);

    public Term<T> TermFor(T value) => Array.Find(terms, term => Equals(term.Value, value))!;

    public string WordFor(T value) => TermFor(value).Word;
}

/// <summary>A word, what it stands for, and a sentence that explains it.</summary>
internal sealed record Term<T>(string Word, T Value, string Summary = "");
