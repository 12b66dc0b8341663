using EBayes.Compiled;
using EBayes.Fitting;

namespace EBayes.Words;

/// <summary>Where parameters come from, as a user words it.</summary>
internal sealed record ModelWords
{
    /// <summary>Each is <c>PARAMETER ~ TERMS</c>.</summary>
    public IReadOnlyList<Word> Regressions { get; init; } = [];

    public Word? By { get; init; }

    public Word? Cause { get; init; }

    public IReadOnlyList<Word> Shared { get; init; } = [];

    /// <summary>Each is <c>NAME=COLUMN</c>.</summary>
    public IReadOnlyList<Word> Covariates { get; init; } = [];

    /// <summary>Each is <c>COLUMN=LEVEL</c>.</summary>
    public IReadOnlyList<Word> References { get; init; } = [];

    /// <summary>Each is <c>COLUMN=VALUE,COLUMN=VALUE</c>.</summary>
    public IReadOnlyList<Word> At { get; init; } = [];

    /// <summary>How a user names a condition, which stands for {0}.</summary>
    public string AtForm { get; init; } = "--at {0}";

    /// <summary>The first of these words; null if there is none.</summary>
    public Word? First =>
        Regressions.Concat(new[] { By, Cause }.OfType<Word>()).Concat([.. Shared, .. Covariates, .. References, .. At]).FirstOrDefault();

    /// <summary>The columns that a request reads from the data.</summary>
    public static NeededColumns Columns(RequestWords words, Catalogue catalogue)
    {
        DistributionModel distribution = words.Distribution.Read(catalogue.ReadDistribution);
        FormulaPart[] parts =
            [.. words.Model.Regressions.SelectMany(word => word.Read(RegressionFormula.Parse).Terms.SelectMany(term => term))];
        IEnumerable<string> referred = words.Model.References.Select(word => word.Read(text => Setting(text, "COLUMN=LEVEL")).Name);
        string[] factors =
        [
            .. parts.Where(part => part.IsFactor || (part.IsBare && referred.Contains(part.Column))).Select(part => part.Column)
                .Concat(words.Model.By is { } by ? [by.Text] : []).Distinct(),
        ];
        IEnumerable<string> declared = CovariateColumns(words, distribution).OfType<Word>().Select(word => word.Text);
        return new([.. parts.Select(part => part.Column).Concat(declared).Except(factors)], factors, words.Model.Cause?.Text);
    }

    /// <summary>For each parameter, the column that gives it if it is a covariate whose value is not known.</summary>
    public static Word?[] CovariateColumns(RequestWords words, DistributionModel distribution)
    {
        var columns = new Word?[distribution.Parameters.Count];
        foreach (int j in distribution.Covariates)
        {
            string name = distribution.Parameters[j].Name;
            if (!words.Known.Any(word => Names.Match(word.Text.Split('=')[0], name)))
                columns[j] = new(name, $"the covariate {name} of {distribution.Word}");
        }

        foreach (Word word in words.Model.Covariates)
        {
            (string name, string column) = word.Read(text => Setting(text, "NAME=COLUMN"));
            int j = word.Read(_ => distribution.ReadParameter(name));
            columns[j] = columns[j] is null
                ? throw word.Error($"{name} is no covariate of {distribution.Word}, or is given as known.")
                : word with { Text = column };
        }

        return columns;
    }

    /// <summary>Splits <c>NAME=VALUE</c>. The name may be in backticks.</summary>
    public static (string Name, string Value) Setting(string text, string form) =>
        text.IndexOf('=', text.TrimStart().StartsWith('`') ? text.LastIndexOf('`') : 0) is var at and > 0 && at < text.TrimEnd().Length - 1
            ? (text[..at].Trim().Trim('`'), text[(at + 1)..].Trim())
            : throw new EBayesException($"'{text}' must be written {form}.");
}

/// <summary>The columns of a file that a model reads.</summary>
/// <param name="Columns">Those to keep as they are: numbers or text.</param>
/// <param name="Factors">Those to keep as levels.</param>
/// <param name="Cause">The column of causes.</param>
internal sealed record NeededColumns(string[] Columns, string[] Factors, string? Cause)
{
    public bool IsEmpty => Columns.Length + Factors.Length == 0 && Cause is null;
}
