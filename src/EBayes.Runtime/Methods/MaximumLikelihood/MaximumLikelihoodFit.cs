using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;

namespace EBayes.MaximumLikelihood;

/// <summary>The maximum likelihood estimate of one sample after another, or the reason why there is none.</summary>
/// <remarks>
/// The estimate is the highest regular maximum inside the family. If the likelihood is higher toward a boundary, whether it has a
/// limit there or not, a warning says so. Without any such maximum there is no estimate.
/// </remarks>
internal sealed class MaximumLikelihoodFit
{
    private readonly Request request;
    private readonly double[] known;
    private readonly int[] unknowns, scanned;
    private readonly ModeFinder finder;
    private readonly ProfileScan scan;
    private readonly NoMaximum reasons;
    private readonly RoundingBound rounding;
    private readonly Irregularity? irregular;
    private readonly bool isConcave, looksForMore;
    private readonly double[] start;
    private readonly double[] parameters;
    private readonly double[] covariance;
    private readonly double[] escapePoint;
    private LikelihoodObjective? objective;
    private PilotFit? pilot;
    private Escape escape;

    /// <summary>Whether the search keeps to where the likelihood has its digits. That is slow, so only a second search does.</summary>
    private bool isConfined;

    public MaximumLikelihoodFit(Request request)
    {
        (this.request, known) = (request, request.Known);
        unknowns = request.Unknowns;
        irregular = Irregularity.Of(request);
        finder = new(unknowns, irregular?.Room ?? request.Model.Domains) { Leverage = request.Model.Leverage };

        // A scan takes dozens of searches, so it is kept for a few parameters of the distribution itself.
        scanned = Array.FindAll(unknowns, i => !request.Model.IsCoefficient(i));
        scanned = request.Model.HasCommonLife || (scanned.Length <= 8 && unknowns.Length <= 30) ? scanned : [];
        rounding = new(request.Model);
        (scan, reasons, Rivals) = (new(request), new(request), new(known.Length));
        isConcave = request.Model.IsConcave;
        looksForMore = request.Model.Freedoms > 2 || request.Workload != Workload.Replications;
        (start, escapePoint) = (new double[known.Length], new double[known.Length]);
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

    /// <summary>The ends at which some unknowns have their estimates. Their covariances are NaN.</summary>
    public IReadOnlyList<End> Ends { get; private set; } = [];

    /// <summary>The fit for methods that start from a regular maximum: this one, or for an estimate at an end one that has none.</summary>
    public MaximumLikelihoodFit Regular =>
        Ends.Count == 0 ? this : field ??= new(request) { Undefined = "the likelihood is greatest at an end of an unknown's range" };

    /// <summary>The lesser local maxima that the search met.</summary>
    public LocalMaxima Rivals { get; }

    public double Covariance(int i, int j) => covariance[i * known.Length + j];

    public double StandardError(int parameter) => Math.Sqrt(Covariance(parameter, parameter));

    /// <summary>The delta method's standard error of a function with this jet at the estimate.</summary>
    public double StandardError(ReadOnlySpan<double> jet) => Jet.StandardError(jet, covariance, unknowns, known.Length);

    public void Clear()
    {
        known.CopyTo(parameters, 0);
        Rivals.Clear();
        Ends = [];
        (Exists, Undefined, Warning, LogLikelihood, Computation) = (false, null, null, double.NaN, Computation.None);
    }

    /// <summary>Sets out to put the estimate together from those of submodels.</summary>
    public void BeginParts()
    {
        Clear();
        Array.Clear(covariance);
        foreach (int i in unknowns)
            parameters[i] = 0;
        (Exists, LogLikelihood) = (true, 0);
    }

    /// <summary>Adds a submodel's estimate, or takes the reason why it has none.</summary>
    public void AddPart(MaximumLikelihoodFit part, Submodel submodel, string? undefined)
    {
        if (Exists && undefined is not null)
        {
            Clear();
            Undefined = undefined;
        }

        if (!Exists)
            return;
        (LogLikelihood, Computation) =
            (LogLikelihood + part.LogLikelihood, Computation > part.Computation ? Computation : part.Computation);
        Ends = part.Ends.Count == 0 ? Ends : [.. Ends, .. part.Ends];
        Span<double> column = stackalloc double[known.Length];
        for (int k = 0; k < part.known.Length; k++)
        {
            column.Clear();
            foreach ((int i, int own, double weight) in submodel.Map)
                column[i] += weight * part.Covariance(own, k);
            foreach ((int i, int own, double weight) in submodel.Map)
            {
                if (own != k)
                    continue;
                parameters[i] += weight * part.parameters[k];
                Jet.Add(covariance.AsSpan(i * known.Length), weight, column);
            }
        }
    }

    /// <summary>Fits the sample that the likelihood holds.</summary>
    public void Run(Likelihood likelihood)
    {
        Clear();
        if (objective?.Likelihood != likelihood)
            objective = new(likelihood);
        irregular?.Load(likelihood);
        Array.Fill(escapePoint, double.NaN);
        // Without failures, a shape alone may still have a maximum: between the survivors that it lengthens and those that it shortens.
        string? evident = NoMaximum.BeforeSearch(likelihood);
        if (evident is null || (unknowns.Length == 1 && !isConcave && likelihood.Data.Rows > 1))
            Find(objective, confined: false);
        if (IsEscapeInDoubt(likelihood.Data))
            Find(objective, confined: true);
        if (!Exists && evident is null && likelihood.FindLevelWithoutFailures() is { } level)
            Undefined = NoMaximum.WithoutFailures(level);
        else if (!Exists)
            Undefined = reasons.WithRemedy(evident ?? escape.Reason, hasBound: evident is not null && likelihood.Data.Rows > 0);
        else if (IsAbove(escape.Value, LogLikelihood))
            Warning = escape.Warning;
        else if (request.Model.Distribution.HasMovingEnd && unknowns.Length > 1)
            Warning = NoMaximum.BesideMovingEnd;
        if (irregular is not null && evident is null)
            Settle(irregular, likelihood);
    }

    /// <summary>Takes a maximum at an end if it beats every interior one, and says where the likelihood has no bound.</summary>
    private void Settle(Irregularity irregular, Likelihood likelihood)
    {
        if (irregular.AtEnds(likelihood, parameters, escapePoint) is { } best && (!Exists || IsAbove(best.Value, LogLikelihood)))
        {
            best.Point.CopyTo(parameters, 0);
            best.Covariance.CopyTo(covariance, 0);
            (Exists, Undefined, LogLikelihood, Computation, Ends) = (true, null, best.Value, Computation.Newton, best.Ends);
            Warning = irregular.Warning(best) + (IsAbove(escape.Value - 1e-4, best.Value) ? " " + escape.Warning : "");
        }
        else if (Exists)
        {
            Warning = irregular.Warning(likelihood.Data) is { } unbounded ? $"{unbounded} {Warning}".TrimEnd() : Warning;
        }
        else
        {
            Undefined = irregular.Reason(likelihood.Data, escape.Value) ?? Undefined;
        }
    }

    private void Find(LikelihoodObjective objective, bool confined)
    {
        Likelihood likelihood = objective.Likelihood;
        (escape, isConfined) = (Escape.None, confined);
        if (likelihood.Data.Latest == SupportEdges.NearZero)
        {
            escape = escape with { Reason = NoMaximum.AllAtZero };
            return;
        }

        if (likelihood.Statistic is not null || likelihood.ClosedMaximum is not null)
        {
            known.CopyTo(start, 0);
            likelihood.Improve(start);
            if (finder.Accept(objective, start) == ModeStatus.Found)
                Weigh(objective, ModeStatus.Found, Computation.ClosedForm);
            if (Exists)
                return;
        }

        // With three or more unknowns several maxima are common. With fewer they are rare, and replications cannot afford to look.
        bool isThorough = !isConcave && looksForMore;
        if (likelihood.Data.Rows >= PilotFit.LeastRows && (pilot ??= new(request)).Run(likelihood.Data) is { Exists: true } rough)
        {
            Climb(objective, rough.Parameters);
            if (Exists && rough is { Warning: null, Rivals.Count: 0 } && (!isThorough || scan.IsSharp(this)))
                return;
        }

        foreach (double[] offered in irregular?.Starts(likelihood) ?? [])
            Climb(objective, offered);
        if (irregular?.Suffices(Exists) == true)
            return;

        // The further starts are kept for a sample that would otherwise have no estimate.
        Starts starts = likelihood.Starts;
        for (int rank = 0; rank < starts.Count && (rank < Starts.Usual || (isThorough && !Exists)); rank++)
        {
            Climb(objective, starts[rank]);

            // On a large problem, each further search for a maximum that a level rules out would take long.
            bool isLarge = likelihood.Data.Rows * (long)unknowns.Length > 10_000;
            if (rank == 0 && !Exists && isLarge && likelihood.FindLevelWithoutFailures() is not null)
                return;
            if (Exists && !isThorough && !IsAbove(escape.Value, LogLikelihood))
                return;
        }

        for (int a = 0; a < scanned.Length && isThorough && starts.Count > 0; a++)
        {
            LookAside(objective, scanned[a], -1);
            LookAside(objective, scanned[a], 1);
        }
    }

    /// <summary>Climbs from each rise in one unknown's profile on one side, and for a location also from that end of the data.</summary>
    private void LookAside(LikelihoodObjective objective, int parameter, int side)
    {
        scan.Begin(objective.Likelihood, this, objective.Likelihood.Starts[0], parameter, side, isConfined ? rounding : null);
        while (scan.MoveNext())
            Climb(objective, scan.Point);
        if (!Exists || !request.Model.HasCommonLife || !request.Model.Domains[parameter].IsLine)
            return;

        ScreenedData sample = objective.Likelihood.Data;
        parameters.CopyTo(start, 0);
        start[parameter] = sample.Support.ToFree(side < 0 ? sample.Earliest : sample.Latest);
        Climb(objective, start);
    }

    private void Climb(LikelihoodObjective objective, ReadOnlySpan<double> from)
    {
        from.CopyTo(start);
        objective.Improve(start);
        ModeStatus status = finder.Maximise(isConfined ? rounding.Confine(objective) : objective, start);
        finder.Point.CopyTo(start);
        if (status == ModeStatus.Found && irregular?.Order(start) == true)
            status = finder.Maximise(objective, start);
        Weigh(objective, status, Computation.Newton);
    }

    /// <summary>Compares the end of a search with the best so far.</summary>
    private void Weigh(LikelihoodObjective objective, ModeStatus status, Computation computation)
    {
        bool isBest = status == ModeStatus.Found && (!Exists || IsAbove(finder.Value, LogLikelihood));
        bool isEscape = status is ModeStatus.Flat or ModeStatus.Rising
            && irregular?.IsSpike(objective.Likelihood.Data, finder.Point) != true;
        if ((isBest || isEscape) && request.Model.FaultAt(finder.Point) is { } fault)
        {
            Note(NoMaximum.OutsideFamily(finder.Value, fault));
        }
        else if (isBest)
        {
            if (Exists)
                Rivals.Add(parameters, covariance);
            Keep(computation);
        }
        else if (isEscape)
        {
            // A search climbs rounding errors as readily as real slopes, so it is credited only with the height that is sure.
            double error = Math.Max(10 * finder.Noise(objective), isConfined ? rounding.At(objective.Likelihood.Data, finder.Point) : 0);
            Note(reasons.AfterSearch(objective, finder, status) with { Value = finder.Value - error });
        }
        else if (status == ModeStatus.Found && !LocalMaxima.Coincide(finder.Point, parameters, covariance))
        {
            Rivals.Add(finder.Point, finder.Covariance);
        }
    }

    private void Note(Escape found)
    {
        if (found.Value > escape.Value)
            finder.Point.CopyTo(escapePoint);
        escape = escape.Or(found);
    }

    /// <summary>Whether a boundary seems higher than the estimate, but by less than rounding can explain there.</summary>
    private bool IsEscapeInDoubt(ScreenedData sample) => Exists && IsAbove(escape.Value, LogLikelihood)
        && !IsAbove(escape.Value - rounding.At(sample, escapePoint), LogLikelihood);

    /// <summary>Whether one log-likelihood exceeds another by more than rounding.</summary>
    public static bool IsAbove(double value, double other) => value > other + 1e-7 + 1e-12 * Math.Abs(value);

    private void Keep(Computation computation)
    {
        finder.Point.CopyTo(parameters);
        finder.Covariance.CopyTo(covariance);
        (Exists, LogLikelihood, Computation) = (true, finder.Value, computation);
    }
}
