namespace EBayes.Words;

/// <summary>A request as a user words it, in flags, a study file or a program. What is left out takes its default.</summary>
internal sealed record RequestWords(Word Distribution)
{
    public ModelWords Model { get; init; } = new();

    /// <summary>Each is <c>NAME=VALUE</c>.</summary>
    public IReadOnlyList<Word> Known { get; init; } = [];

    /// <summary>Each is <c>NAME=PRIOR</c>.</summary>
    public IReadOnlyList<Word> Priors { get; init; } = [];

    public IReadOnlyList<Word> Losses { get; init; } = [];

    /// <summary>Each is <c>[NAME=][PRIOR~]A/B</c>, or several joined by <c>+</c>.</summary>
    public IReadOnlyList<Word> Hyperpriors { get; init; } = [];

    public IReadOnlyList<Word> Methods { get; init; } = [];

    public IReadOnlyList<Word> Targets { get; init; } = [];

    public IReadOnlyList<Word> Intervals { get; init; } = [];

    public Word? Level { get; init; }

    public Word? Likelihood { get; init; }

    public Word? Draws { get; init; }

    public Word? Chains { get; init; }

    /// <summary>Whether intervals are wanted even if no kind is named, as in a fit but not in a study.</summary>
    public bool AlwaysIntervals { get; init; }
}
