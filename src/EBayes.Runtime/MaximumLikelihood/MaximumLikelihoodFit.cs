using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Requests;

namespace EBayes.MaximumLikelihood;

/// <summary>The maximum likelihood estimate of one sample after another, or the reason why there is none.</summary>
internal sealed class MaximumLikelihoodFit
{
    private const string OnlyLocal =
        "The maximum likelihood estimate is a local maximum: the likelihood is higher toward a boundary of the parameters.";

    private const int MostRowsForAllStarts = 2000;

    private readonly Request request;
    private readonly double[] known;
    private readonly int[] unknowns;
    private readonly ModeFinder finder;
    private readonly StartSearch search;
    private readonly NoMaximum reasons;
    private readonly double[] start;
    private readonly double[] parameters;
    private readonly double[] covariance;
    private LikelihoodObjective? objective;
    private PilotFit? pilot;

    public MaximumLikelihoodFit(Request request)
    {
        (this.request, known) = (request, request.Known);
        unknowns = request.Unknowns();
        finder = new(unknowns, Bounds.OfParameters(request.Distribution));
        search = new(request);
        reasons = new(request);
        start = new double[known.Length];
        parameters = new double[known.Length];
        covariance = new double[known.Length * known.Length];
        Clear();
    }

    public bool Exists { get; private set; }

    /// <summary>Why there is no estimate; null if there is one, or if none was sought.</summary>
    public string? Undefined { get; private set; }

    public string? Warning { get; private set; }

    /// <summary>All the parameters in declared order. The unknowns are NaN unless the estimate exists.</summary>
    public ReadOnlySpan<double> Parameters => parameters;

    /// <summary>The inverse of the observed information, by rows, over all the declared parameters; 0 for a known one.</summary>
    public ReadOnlySpan<double> CovarianceMatrix => covariance;

    /// <summary>The maximum, as <see cref="Likelihood.Value"/> gives it.</summary>
    public double LogLikelihood { get; private set; }

    public Computation Computation { get; private set; }

    public double Covariance(int i, int j) => covariance[i * known.Length + j];

    public double StandardError(int parameter) => Math.Sqrt(Covariance(parameter, parameter));

    /// <summary>The delta method's standard error of a function with this jet at the estimate.</summary>
    public double StandardError(ReadOnlySpan<double> jet) => Jet.StandardError(jet, covariance, unknowns, known.Length);

    public void Clear()
    {
        known.CopyTo(parameters, 0);
        (Exists, Undefined, Warning, LogLikelihood, Computation) = (false, null, null, double.NaN, Computation.None);
    }

    /// <summary>Fits the sample that the likelihood holds.</summary>
    public void Run(Likelihood likelihood)
    {
        Clear();
        if (objective?.Likelihood != likelihood)
            objective = new(likelihood);
        Undefined = NoMaximum.BeforeSearch(likelihood);
        if (Undefined is not null)
            return;

        if (likelihood.Statistic is not null)
        {
            known.CopyTo(start, 0);
            likelihood.Profile(start);
            if (finder.Accept(objective, start) == ModeStatus.Found)
            {
                Keep(Computation.ClosedForm);
                return;
            }
        }

        if (likelihood.Evidence.Rows >= PilotFit.LeastRows
            && (pilot ??= new(request)).Run(likelihood.Evidence) is { Exists: true, Warning: null } rough
            && finder.Maximise(objective, rough.Parameters) == ModeStatus.Found)
        {
            Keep(Computation.Newton);
            return;
        }

        Search(objective);
    }

    private void Search(LikelihoodObjective objective)
    {
        search.Run(objective.Likelihood);

        // With three or more unknowns several maxima are common. With fewer they are rare, but a small fit on its own can afford to look.
        bool followsAll = unknowns.Length > 2 || (request.Details && objective.Likelihood.Evidence.Rows <= MostRowsForAllStarts);
        Escape escape = new(double.NegativeInfinity, ModeStatus.NoStart, NoMaximum.NoStart, Clarity.None);
        for (int rank = 0; rank < search.Count; rank++)
        {
            search[rank].CopyTo(start);
            objective.Improve(start);
            ModeStatus status = finder.Maximise(objective, start);
            bool isBest = status == ModeStatus.Found && (!Exists || IsAbove(finder.Value, LogLikelihood));
            bool isEscape = status is ModeStatus.Level or ModeStatus.Rising;
            if ((isBest || isEscape) && request.Details && request.Distribution.FaultAt(finder.Point) is { } fault)
                escape = escape.Or(new(finder.Value, ModeStatus.Rising, NoMaximum.OutsideFamily(fault), Clarity.Cause));
            else if (isBest)
                Keep(Computation.Newton);
            else if (isEscape)
                escape = escape.Or(reasons.AfterSearch(objective, finder, status));

            if (Exists && !followsAll && !IsAbove(escape.Value, LogLikelihood))
                break;
        }

        // A spike of unbounded likelihood, as in a mixture, is no rival to a regular maximum; a higher limiting model is.
        bool outdone = Exists && IsAbove(escape.Value, LogLikelihood);
        if (!Exists || (outdone && escape.Status == ModeStatus.Level))
        {
            Clear();
            Undefined = escape.Reason;
        }
        else if (outdone)
        {
            Warning = OnlyLocal;
        }
    }

    private static bool IsAbove(double value, double other) => value > other + 1e-7 + 1e-12 * Math.Abs(value);

    private void Keep(Computation computation)
    {
        finder.Point.CopyTo(parameters);
        finder.Covariance.CopyTo(covariance);
        (Exists, LogLikelihood, Computation) = (true, finder.Value, computation);
    }
}
