using System.Diagnostics.CodeAnalysis;
using EBayes.Compiled;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>A declared family of life distributions, chosen at run time.</summary>
public sealed class Distribution
{
    internal Distribution(DistributionModel model, Catalogue catalogue) => (Model, Catalogue) = (model, catalogue);

    /// <summary>Its name in flags, study files and output.</summary>
    public string Word => Model.Word;

    /// <summary>The first paragraph of its doc comment.</summary>
    public string Summary => Model.Summary;

    /// <summary>The names of its parameters, in declared order.</summary>
    public IReadOnlyList<string> Parameters => [.. Model.Parameters.Select(parameter => parameter.Name)];

    internal DistributionModel Model { get; }

    /// <summary>Where the words in its options are looked up.</summary>
    internal Catalogue Catalogue { get; }

    /// <summary>The distribution that a class declares.</summary>
    /// <typeparam name="TDistribution">A class marked <see cref="DistributionAttribute"/>.</typeparam>
    /// <exception cref="EBayesException">The class declares none.</exception>
    public static Distribution Of<[DynamicallyAccessedMembers(TypedWords.Properties)] TDistribution>() => new(
        TypedWords.Compiled<DistributionModel>(typeof(TDistribution), DeclarationKind.Distribution),
        Catalogue.BuiltIn.With(typeof(TDistribution).Assembly));

    /// <summary>The member of the family with these parameters, in declared order.</summary>
    /// <exception cref="EBayesException">A value is missing or outside its domain.</exception>
    public Lifetime With(params ReadOnlySpan<double> parameters) => new(this, parameters.ToArray());

    /// <summary>Estimates the parameters and any other targets.</summary>
    /// <param name="sample">The data.</param>
    /// <param name="options">What to estimate, and how; maximum likelihood with 95% intervals if null.</param>
    /// <param name="progress">Is told the share of the work that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="EBayesException">An option is wrong, or a time lies outside the support.</exception>
    public LifeFit Fit(
        LifeSample sample, FitOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(sample);
        options ??= new();
        Request request = options.ToRequest(this, sample);
        FitResult result = FitResult.Compute(request with { Watch = new(progress, cancellation) }, sample, options.Seed);
        return new(this, result with { Request = request }, options.Unused(request), options.For(this).Catalogue);
    }

    /// <summary>Its <see cref="Word"/>.</summary>
    public override string ToString() => Word;
}
