using EBayes.Generators.Algebra;

namespace EBayes.Generators.Frontend.Sets;

/// <summary>What an estimator set says of covariates, groups and causes. Their levels are known only from the data.</summary>
/// <param name="Options">Its attributes, each as the method of <c>FitOptions</c> with the same name and arguments.</param>
/// <param name="Terms">The terms of all its regressions, with their intercepts.</param>
/// <param name="Columns">The columns that describe a unit: its covariates, and then any group.</param>
/// <param name="Group">The column of groups.</param>
/// <param name="Cause">The column of causes.</param>
/// <param name="Shared">The indices of the parameters that all levels share.</param>
/// <param name="Transforms">The transforms that its terms name.</param>
internal sealed record SetModel(
    EquatableArray<ModelOption> Options,
    EquatableArray<SetTerm> Terms,
    EquatableArray<SetColumn> Columns,
    string? Group,
    string? Cause,
    EquatableArray<int> Shared,
    EquatableArray<Reference> Transforms)
{
    public bool HasCovariates => Columns.Any(column => column.Name != Group);

    public bool IsRegressed(int parameter) => Terms.Any(term => term.Parameter == parameter);

    /// <summary>The columns whose levels each have their own value of a parameter.</summary>
    public string[] LevelsOf(int parameter) => Shared.Contains(parameter) ? [] : [.. new[] { Group, Cause }.OfType<string>()];
}

internal sealed record ModelOption(string Method, EquatableArray<string> Arguments);

internal sealed record SetColumn(string Name, bool IsFactor);

/// <summary>A term of a regression, with its member in the results. The intercept has no parts.</summary>
internal sealed record SetTerm(int Parameter, string Member, EquatableArray<SetPart> Parts)
{
    public string Text => Parts.Count == 0 ? "intercept" : string.Join(":", Parts.Select(part => part.Text));
}

internal sealed record SetPart(string Text, SetColumn Column);
