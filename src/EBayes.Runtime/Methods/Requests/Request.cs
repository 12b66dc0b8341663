using EBayes.Compiled;
using EBayes.Models;
using EBayes.Priors;
using EBayes.Structured;
using EBayes.Targets;

namespace EBayes.Requests;

/// <summary>Everything to estimate from one sample. The tool, estimator sets and studies all ask in this form.</summary>
internal sealed record Request
{
    /// <summary>The most unknowns that quadrature integrates over.</summary>
    public const int MostIntegrated = 2;

    public required Model Model { get; init; }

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

    /// <summary>For mcmc all the sweeps, of which the first tenth is burn-in. For NUTS, the kept draws of all chains.</summary>
    public int Draws { get; init; } = 10_000;

    /// <summary>The chains of NUTS.</summary>
    public int Chains { get; init; } = 8;

    /// <summary>Whether to compute each Bayesian estimate's posterior risk and posterior mean squared error.</summary>
    public bool Risks { get; init; }

    /// <summary>Whether to add posterior standard deviations and Monte Carlo errors. It changes no estimate.</summary>
    public bool Details { get; init; }

    /// <summary>The range of each parameter in which one sample is possible, where an unknown bounds the support.</summary>
    public Bounds[]? Room { get; init; }

    /// <summary>Where an analysis puts the estimates that its balanced losses lean toward.</summary>
    public Anchors? Anchors { get; init; }

    public Workload Workload { get; init; }

    public Watch Watch { get; init; }

    /// <inheritdoc cref="Model.Known"/>
    public double[] Known => Model.Known;

    /// <inheritdoc cref="Model.Unknowns"/>
    public int[] Unknowns => Model.Unknowns;

    public bool HasBalancedLoss => Losses.Any(loss => loss.IsBalanced);

    public bool IsBeyondQuadrature => Unknowns.Length > MostIntegrated;

    public bool Predicts => Targets.Any(target => target.IsRandom);

    /// <summary>Whether an interval of maximum likelihood comes from a bootstrap, as that of a prediction always does.</summary>
    public bool Resamples => ConfidenceInterval == Interval.Bootstrap || (ConfidenceInterval is not null && Predicts);

    /// <summary>Whether the No-U-Turn sampler answers a method.</summary>
    public bool UsesNuts(Method method) =>
        method == Method.Nuts || (method.IsExact() && (IsBeyondQuadrature || HasCorner()));

    /// <summary>Whether a method's answer comes from draws.</summary>
    public bool IsSampled(Method method) => method == Method.Mcmc || UsesNuts(method);

    /// <summary>Whether the posterior has a corner, or a target has where an unknown edge passes its time. No grid resolves one.</summary>
    private bool HasCorner() => IsCutOff || (Room is { } room && Targets.Any(target => target.Time is { } time
        && ((int[])[Model.Edges.Lower, Model.Edges.Upper]).Any(edge => edge >= 0 && room[edge].Contains(time))));

    /// <summary>Whether an end of the support may cut the posterior off along a curve.</summary>
    private bool IsCutOff => Model.Distribution.HasMovingEnd && Unknowns.Length > 1;

    public Likelihood CreateLikelihood()
    {
        Likelihood likelihood = Model.CreateLikelihood(Workload);
        likelihood.Stop = Watch.Stop;
        return likelihood;
    }

    /// <summary>The posterior under the declared priors. An unknown with a hyperprior keeps only the support of its priors.</summary>
    public LogPosterior CreatePosterior(Hyperprior? open = null) => open is null ? new(Model, Priors, Room) : new(
        Model,
        [.. Priors.Select((prior, i) => open.On(i) is null ? prior : null)],
        [.. (Room ?? Model.Domains).Select((room, i) => room.Intersect(open.On(i)?.Support ?? Bounds.Line))]);

    /// <summary>The request in which each unknown of a hyperprior has a prior that is made from its term and that term's index.</summary>
    public Request Under(Hyperprior hyperprior, Func<HyperTerm, int, Prior> make)
    {
        Prior?[] priors = [.. Priors];
        foreach ((int index, HyperTerm term) in hyperprior.Terms.Index())
            priors[term.Parameter] = make(term, index);
        return this with { Priors = priors };
    }

    /// <summary>Each target as a function of the model's parameters, for one thread.</summary>
    public TargetFunction[] BindTargets() => [.. Targets.Select(target => target.Bind(Model))];

    /// <summary>The values that each target can take under the priors.</summary>
    public Bounds[] PosteriorRanges()
    {
        Bounds[] bounds = CreatePosterior().Bounds;
        return [.. Targets.Select(target => target.IsParameter ? bounds[target.Parameter] : target.Bind(Model).Range)];
    }

    /// <summary>Every declaration that the request uses, perhaps more than once.</summary>
    public DeclaredModel[] Declarations() =>
    [
        Model.Distribution,
        .. Priors.OfType<Prior>().Select(prior => prior.Model),
        .. Targets.Select(target => (target as LocatedTarget)?.Inner ?? target).OfType<DeclaredTarget>().Select(target => target.Model),
        .. Losses.Select(loss => loss.Model),
        .. Hyperpriors.SelectMany(hyperprior => hyperprior.Terms).Select(term => term.Prior).Where(prior => prior is not GammaFamily),
        .. Hyperpriors.SelectMany(hyperprior => hyperprior.Densities).Select(density => density.Model).OfType<HyperpriorModel>(),
    ];

    /// <summary>The rows of the answer, in order: by target, then method, then loss, then hyperprior.</summary>
    public Estimator[] Estimators() =>
    [
        .. from target in Targets
           from method in Methods
           from loss in method == Method.Mle ? new Loss?[] { null } : Losses.AsEnumerable<Loss?>()
           from hyperprior in method.TakesHyperprior() ? Hyperpriors.AsEnumerable<Hyperprior?>() : [null]
           select new Estimator(target, method, loss, hyperprior),
    ];
}

/// <summary>One row of an answer. It has a loss and a hyperprior only if its method uses them.</summary>
internal sealed record Estimator(Target Target, Method Method, Loss? Loss, Hyperprior? Hyperprior);
