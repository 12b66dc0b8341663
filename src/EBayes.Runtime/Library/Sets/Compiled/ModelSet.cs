using System.ComponentModel;
using System.Globalization;
using EBayes.Data;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Compiled;

/// <summary>What an estimator set with covariates, groups or causes runs on. Its generated members only put types on these.</summary>
/// <param name="distribution">The distribution.</param>
/// <param name="declarations">The transforms, targets, losses and densities that the options name.</param>
/// <param name="numbers">The columns that the set takes as numbers.</param>
/// <param name="options">The model and the estimators.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelSet(DistributionModel distribution, DeclaredModel[] declarations, string[] numbers, FitOptions options)
{
    /// <summary>The distribution.</summary>
    public Distribution Distribution { get; } = new(distribution, Catalogue.BuiltIn);

    /// <summary>The options, less the known values and the priors, which come with each call.</summary>
    public FitOptions Options { get; } = declarations.Aggregate(options, (named, model) => named.Naming(
        model switch
        {
            LossModel => DeclarationKind.Loss,
            PriorModel => DeclarationKind.Prior,
            TransformModel => DeclarationKind.Transform,
            TargetModel => DeclarationKind.Target,
            _ => DeclarationKind.Hyperprior,
        },
        model));

    /// <summary>An unknown's estimate by each estimator. Its name has a numbered place for each level.</summary>
    public static Estimate[] Unknown(LifeFit fit, string name, params string[] levels)
    {
        ArgumentNullException.ThrowIfNull(fit);
        name = string.Format(CultureInfo.InvariantCulture, name, levels);
        return fit.ByEach(fit.Unknowns.Contains(name) ? name : throw Names.Unknown("unknown of this fit", name, fit.Unknowns));
    }

    /// <summary>A target's estimate by each estimator.</summary>
    public static Estimate[] Target(LifeFit fit, string word)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return fit.ByEach(word);
    }

    /// <summary>The fit for a unit with these numbers and levels. A null is left out.</summary>
    public static LifeFit At(LifeFit fit, params (string Column, object? Value)[] unit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        string[] settings =
        [
            .. from each in unit
               where each.Value is not null
               let column = each.Column.Contains('=', StringComparison.Ordinal) ? $"`{each.Column}`" : each.Column
               select $"{column}={(each.Value is double number ? Figure.Exact(number) : each.Value)}",
        ];
        return settings.Length == 0 ? fit : fit.At(string.Join(',', settings));
    }

    /// <summary>Fits a sample, under <see cref="Options"/> with what one call adds to them.</summary>
    public LifeFit Fit(LifeSample sample, FitOptions completed, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(sample);
        UnitTable table = sample.Data.Table ?? new(1, []);
        return Array.Find(numbers, column => table.Variables[table.ReadVariable(column)].Numbers is null) is { } text
            ? throw new EBayesException($"{text} holds levels, but the set takes it as a number. For a factor, write factor({text}).")
            : Distribution.Fit(sample, completed, null, cancellation);
    }
}
