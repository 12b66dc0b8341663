using EBayes.Compiled;

namespace EBayes.Requests;

/// <summary>Everything to estimate from one sample. The tool, estimator sets and studies all ask in this form.</summary>
internal sealed record Request
{
    public required DistributionModel Distribution { get; init; }

    /// <summary>A value for each parameter, NaN where it is unknown.</summary>
    public required double[] Known { get; init; }

    /// <summary>A prior, or none, for each parameter.</summary>
    public required Prior?[] Priors { get; init; }

    public required IReadOnlyList<Method> Methods { get; init; }

    /// <summary>The unknown parameters, then any other targets.</summary>
    public required IReadOnlyList<Target> Targets { get; init; }

    public IReadOnlyList<Loss> Losses { get; init; } = [];

    public IReadOnlyList<Hyperprior> Hyperpriors { get; init; } = [];

    /// <summary>The interval for maximum likelihood, if one is wanted.</summary>
    public Interval? ConfidenceInterval { get; init; }

    /// <summary>The interval for the methods that have a posterior, if one is wanted.</summary>
    public Interval? CredibleInterval { get; init; }

    public double Level { get; init; } = 0.95;

    /// <summary>Whether to use F for a unit still running, as some papers do by mistake.</summary>
    public bool AsPublished { get; init; }

    /// <summary>All sweeps of a chain; the first tenth is burn-in.</summary>
    public int Draws { get; init; } = 10_000;

    /// <summary>Whether to compute each Bayesian estimate's posterior risk and posterior mean squared error.</summary>
    public bool Risks { get; init; }

    /// <summary>Whether to add posterior standard deviations and Monte Carlo errors. It changes no estimate.</summary>
    public bool Details { get; init; }

    public Workload Workload { get; init; }

    /// <summary>The indices of the unknown parameters.</summary>
    public int[] Unknowns() => [.. Enumerable.Range(0, Known.Length).Where(i => double.IsNaN(Known[i]))];

    /// <summary>Every declaration that the request uses, perhaps more than once.</summary>
    public DeclaredModel[] Declarations() =>
    [
        Distribution,
        .. Priors.OfType<Prior>().Select(prior => prior.Model),
        .. Losses.Select(loss => loss.Model),
        .. Hyperpriors.SelectMany(hyperprior => new[] { hyperprior.Shape.Model, hyperprior.Rate.Model }),
    ];

    /// <summary>The rows of the answer, in order: by target, then method, then loss, then hyperprior.</summary>
    public Estimator[] Estimators() =>
    [
        .. from target in Targets
           from method in Methods
           from loss in method == Method.Mle ? new Loss?[] { null } : Losses.AsEnumerable<Loss?>()
           from hyperprior in method is Method.EBayes or Method.Hierarchical ? Hyperpriors.AsEnumerable<Hyperprior?>() : [null]
           select new Estimator(target, method, loss, hyperprior),
    ];
}

/// <summary>One row of an answer. It has a loss and a hyperprior only if its method uses them.</summary>
internal sealed record Estimator(Target Target, Method Method, Loss? Loss, Hyperprior? Hyperprior);
