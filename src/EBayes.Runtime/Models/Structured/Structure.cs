using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;

namespace EBayes.Structured;

/// <summary>Where each parameter of a distribution comes from, for the units of one table.</summary>
/// <remarks>
/// There is a life for each group and cause, numbered with the cause running fastest. The model's own parameters run by the distribution's
/// parameter, then by life unless it is shared, then by column of its predictor.
/// </remarks>
/// <param name="Distribution">The distribution of each life.</param>
/// <param name="Table">The units' rows.</param>
/// <param name="Sources">The source of each of the distribution's parameters.</param>
internal sealed record Structure(DistributionModel Distribution, UnitTable Table, Source[] Sources)
{
    /// <summary>The column whose levels each have their own parameters, or −1.</summary>
    public int Group { get; init; } = -1;

    /// <summary>The column of causes of failure, or −1.</summary>
    public int Cause { get; init; } = -1;

    /// <summary>Whether each failure has an exact time and a known cause, with no cutoff, so that the causes' likelihoods factor.</summary>
    public bool SeparatesCauses { get; init; }

    public string[] GroupNames => Group < 0 ? [] : Table.Variables[Group].Levels;

    public string[] CauseNames => Cause < 0 ? [] : Table.Variables[Cause].Levels;

    public int Groups => Math.Max(1, GroupNames.Length);

    public int Causes => Math.Max(1, CauseNames.Length);

    public int Lives => Groups * Causes;

    /// <summary>The number of the model's parameters.</summary>
    public int Size => First(Sources.Length, 0);

    public IEnumerable<ModelTerm> Terms => Sources.SelectMany(source => source.Predictor?.Terms ?? []);

    /// <summary>The columns on which a life depends, besides its group.</summary>
    public IEnumerable<int> Covariates =>
        Sources.SelectMany(source => source.Predictor?.Variables ?? (source.Covariate < 0 ? [] : [source.Covariate])).Distinct();

    /// <summary>A model's structure, which for one sample is a plain source for each parameter.</summary>
    public static Structure Of(Model model) => (model as StructuredModel)?.Structure
        ?? new(model.Distribution, new(1, []), [.. model.Parameters.Select(_ => new Source())]);

    /// <summary>The values that one of the distribution's parameters may take.</summary>
    public Bounds DomainOf(int parameter) => Distribution.Parameters[parameter].Range;

    /// <summary>Whether the model reads a column's levels.</summary>
    public bool IsFactor(int variable) => variable == Group || variable == Cause
        || Terms.SelectMany(term => term.Regressors).Any(each => each.Variable == variable && each.Places is not null);

    /// <summary>How many sets of values one of the distribution's parameters has.</summary>
    public int Copies(int parameter) => Sources[parameter].IsShared ? 1 : Lives;

    /// <summary>The index in the model of a life's value of a parameter, or of its first coefficient.</summary>
    public int First(int parameter, int life)
    {
        int first = 0;
        for (int j = 0; j < parameter; j++)
            first += Copies(j) * Sources[j].Width;
        return life == 0 || Sources[parameter].IsShared ? first : first + life * Sources[parameter].Width;
    }

    /// <summary>A parameter's name for one life, such as <c>shape[surge]</c>.</summary>
    public string NameOf(int parameter, int life) => Distribution.Parameters[parameter].Name
        + (Sources[parameter].IsShared || (Group < 0 && Cause < 0) ? "" : $"[{string.Join(',', LevelsOf(life))}]");

    /// <summary>The model's parameters.</summary>
    public Parameter[] Parameters() =>
    [
        .. from j in Enumerable.Range(0, Sources.Length)
           where Sources[j].Covariate < 0
           from life in Enumerable.Range(0, Copies(j))
           from column in Sources[j].Predictor?.Terms.SelectMany(term => term.Names(Table)) ?? [null!]
           select column is null
               ? Distribution.Parameters[j] with { Name = NameOf(j, life) }
               : new($"{NameOf(j, life)}.{column}", Domain.Real),
    ];

    /// <summary>A level as <c>COLUMN=LEVEL</c>.</summary>
    public string Setting(int variable, int level) => $"{Table.Variables[variable].Name}={Table.Variables[variable].Levels[level]}";

    /// <summary>A drawn failure's pattern, which holds its cause, or −1 for an unknown one, besides its row.</summary>
    public int PatternOf(int row, int cause) => Cause < 0 ? row : checked(row + Table.Rows * (cause + 2));

    public int RowOf(int pattern) => pattern % Table.Rows;

    public int GroupOf(int pattern) => Group < 0 ? 0 : Table.Variables[Group].Codes![RowOf(pattern)];

    /// <summary>The cause of a failure; −1 if it is unknown, or if the model has none.</summary>
    public int CauseOf(int pattern) =>
        Cause < 0 ? -1 : pattern < Table.Rows ? Table.Variables[Cause].Codes![pattern] : pattern / Table.Rows - 2;

    private IEnumerable<string> LevelsOf(int life) => GroupNames.Skip(life / Causes).Take(1).Concat(CauseNames.Skip(life % Causes).Take(1));
}

/// <summary>Where one of a distribution's parameters comes from: a value of its own, unless one of these says otherwise.</summary>
/// <param name="Predictor">The terms in which its link is linear.</param>
/// <param name="Covariate">The column that gives it, or −1.</param>
/// <param name="IsShared">Whether all groups and causes have the same value or coefficients.</param>
internal sealed record Source(Predictor? Predictor = null, int Covariate = -1, bool IsShared = false)
{
    /// <summary>Whether it is itself one of the model's parameters.</summary>
    public bool IsPlain => Predictor is null && Covariate < 0;

    /// <summary>The number of the model's parameters that it takes for one life.</summary>
    public int Width => Covariate >= 0 ? 0 : Predictor?.Width ?? 1;
}
