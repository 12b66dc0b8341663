using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;
using static System.FormattableString;

namespace EBayes.MaximumLikelihood;

/// <summary>Says why a likelihood has no maximum. Each text is made once, since a study may meet it in many replications.</summary>
internal sealed class NoMaximum(Request request)
{
    public const string NoStart = "no maximum was found: the likelihood or its derivatives are not finite at any parameters tried. "
        + "Check for a failure on the edge of the support, or give the times in a unit that brings them nearer to 1";

    public const string AllAtZero = Prefix + "every time is 0, so the likelihood keeps rising as lives grow shorter";

    public const string BesideMovingEnd =
        "The estimate is the best interior maximum. The likelihood may have no bound where an end of the support nears a failure.";

    private const string OnlyLocal = "The maximum likelihood estimate is only a local maximum: the likelihood is higher ";
    private const string Prefix = "no maximum likelihood estimate exists: ";
    private const string PriorHelps = ". A proper prior would give a Bayes estimate";
    private const string ProfileHelps = ", and the profile interval a bound";
    private const string NoInformation = Prefix + "no unit failed or was seen inside the support, so the likelihood is constant";
    private const string NoFailures = Prefix + "there are no failures, so the likelihood keeps rising as lives grow longer" + PriorHelps;
    private const string NoSurvivors =
        Prefix + "every unit had failed before it was seen, so the likelihood keeps rising as lives grow shorter" + PriorHelps;

    private const string ToAnEnd = "so the likelihood keeps rising to an end of the parameter's range" + PriorHelps;
    private const string NoEvents = Prefix + "every count is 0, " + ToAnEnd;
    private const string AllEvents = Prefix + "every count is at its limit, " + ToAnEnd;
    private const string ZeroHelps =
        "If the unit failed too soon to be timed, give it as left-censored at the least time that could be recorded. "
        + "If it never worked, leave it out";

    /// <summary>ln of the density at 0, times the latest time, beyond which a fit is a spike there.</summary>
    private const double Spike = 30;

    private readonly int[] unknowns = request.Unknowns;
    private DistributionKernel<Scalar>? kernel;
    private Dictionary<string, (string Reason, string Warning)>? texts;

    private enum Cause
    {
        Boundary,
        Ridge,
        Range,
        Stalled,
        OneTime,
        OnlyFailureLast,
        Overlap,
        FailureAtZero,
    }

    /// <summary>The reason, where the kinds of observation alone rule out a maximum.</summary>
    public static string? BeforeSearch(Likelihood likelihood)
    {
        ScreenedData sample = likelihood.Data;
        if (likelihood.IsStatisticOnly)
            return likelihood.Statistic?.Failures > 0 ? null : likelihood.Form?.Tail == Tail.Survival ? NoFailures : NoSurvivors;
        if (sample.Rows == 0)
            return NoInformation;
        if (sample.IsCount && likelihood.ClosedMaximum is { } best
            && !likelihood.Model.Domains[likelihood.Model.Unknowns[0]].Contains(best))
            return sample.Latest == 0 ? NoEvents : AllEvents;
        return sample.RightCensored.Count == sample.Rows ? NoFailures : sample.LeftCensored.Count == sample.Rows ? NoSurvivors : null;
    }

    /// <summary>The reason, where the maximum is at parameters with which the formula has this fault.</summary>
    public static Escape OutsideFamily(double value, string fault) => new(
        value,
        $"{Prefix}the likelihood is highest where the formula is no distribution: {fault.Split(". ")[0]}. "
        + "A prior that keeps the parameters within their limits would give a Bayes estimate",
        OnlyLocal + "where the formula is no distribution.",
        Clarity.Cause);

    /// <summary>The reason, where no search found a maximum and no unit failed in a level.</summary>
    public static string WithoutFailures(string level) =>
        $"{Prefix}no unit failed with {level}, so the likelihood keeps rising as the lives of that level grow longer, and its effect runs "
        + "to infinity. Merge that level with another, or leave its rows out" + PriorHelps;

    /// <summary>With one unknown, a sample that lies on one side throughout still bounds it.</summary>
    public string WithRemedy(string reason, bool hasBound) =>
        !hasBound || unknowns.Length > 1 || request.ConfidenceInterval == Interval.Profile ? reason
        : reason + ProfileHelps;

    /// <summary>The reason, from where a search ended, and how much it tells.</summary>
    public Escape AfterSearch(LikelihoodObjective objective, ModeFinder finder, ModeStatus status)
    {
        // A letter for each unknown, which is 1 if it runs down, 2 if up and 3 if it lies on a ridge, and then one for the cause.
        int size = unknowns.Length;
        Span<char> late = stackalloc char[size + 1], overall = stackalloc char[size + 1];
        Span<char> beyond = stackalloc char[size + 1], ridge = stackalloc char[size + 1];
        for (int a = 0; a < size; a++)
        {
            double log = Math.Log(Math.Abs(finder.Point[unknowns[a]]));
            (late[a], overall[a]) = (Code(finder.Drift(a, late: true)), Code(finder.Drift(a, late: false)));
            beyond[a] = Code(log is > 300 or (< -300 and > double.NegativeInfinity) ? Math.Sign(log) : 0);
            ridge[a] = (char)(finder.IsOnRidge(a) ? 3 : 0);
        }

        Cause cause = Concentration(objective.Likelihood.Data)
            ?? (IsSpikeAtZero(objective.Likelihood.Data, finder.Point) ? Cause.FailureAtZero
                : status == ModeStatus.Rising && Moves(beyond) ? Cause.Range
                : Moves(late) ? Cause.Boundary
                : status == ModeStatus.Flat ? Cause.Ridge : Cause.Stalled);
        Span<char> moves = cause == Cause.Range ? beyond : cause == Cause.Ridge ? ridge
            : cause == Cause.Stalled || (cause != Cause.FailureAtZero && Moves(late)) ? late : overall;
        bool moved = Moves(moves);
        moves[size] = (char)cause;
        var lookup = (texts ??= []).GetAlternateLookup<ReadOnlySpan<char>>();
        if (!lookup.TryGetValue(moves, out (string Reason, string Warning) text))
            lookup[moves] = text = Describe(cause, moves);
        return new(finder.Value, text.Reason, text.Warning, cause switch
        {
            Cause.Ridge => Clarity.Ridge,
            _ when !moved => Clarity.None,
            Cause.Boundary or Cause.Range => Clarity.Direction,
            _ => Clarity.Cause,
        });
    }

    private static char Code(int direction) => (char)(direction == 0 ? 0 : direction < 0 ? 1 : 2);

    private static bool Moves(ReadOnlySpan<char> codes) => codes.ContainsAnyExcept('\0');

    /// <summary>The cause, if a single life would explain every observation, so that the fit tends to a point mass.</summary>
    private Cause? Concentration(ScreenedData sample)
    {
        (double from, double to) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (double time in sample.Failures.Times)
            (from, to) = (Math.Max(from, time), Math.Min(to, time));
        foreach (double time in sample.RightCensored.Times)
            from = Math.Max(from, time);
        foreach (double time in sample.LeftCensored.Times)
            to = Math.Min(to, time);
        foreach (Observation interval in sample.Intervals)
            (from, to) = (Math.Max(from, interval.Lower), Math.Min(to, interval.Upper));
        if (from > to || unknowns.Length == 1)
            return null;
        return sample.Failures.Count == 0 ? Cause.Overlap : sample.RightCensored.Count > 0 ? Cause.OnlyFailureLast : Cause.OneTime;
    }

    /// <summary>Whether a unit failed at 0, and the density there is vastly above any that the other times could bear.</summary>
    private bool IsSpikeAtZero(ScreenedData sample, ReadOnlySpan<double> point) =>
        sample.Earliest == SupportEdges.NearZero && request.Model.HasCommonLife
        && (kernel ??= request.Model.Distribution.Kernel<Scalar>()).LogDensity(sample.Earliest, Lane.Vectors<Scalar>(point)).Value
            + Math.Log(sample.Latest) > Spike;

    private (string Reason, string Warning) Describe(Cause cause, ReadOnlySpan<char> moves)
    {
        List<string> parts = [];
        for (int a = 0; a < unknowns.Length; a++)
        {
            Parameter parameter = request.Model.Parameters[unknowns[a]];
            Bounds range = parameter.Range;
            int move = moves[a];
            if (move != 0)
                parts.Add(move == 3 ? parameter.Name : $"{parameter.Name} goes to {Name(move == 1 ? range.Lower : range.Upper)}");
        }

        if (parts.Count > 6)
            parts = [.. parts.Take(5), Invariant($"{parts.Count - 5} more")];
        string list = parts.Count > 0 ? string.Join(" and ", parts) : cause == Cause.Ridge ? "the unknowns" : "the distribution narrows";
        string rising = $"the likelihood keeps rising as {list}";
        const string Remedy = PriorHelps + ", and a known value for one parameter may give a maximum";
        string reason = cause switch
        {
            Cause.OneTime => $"{Prefix}all failures are at the same time, so {rising}{Remedy}",
            Cause.OnlyFailureLast => $"{Prefix}the only failure time is the last time, so {rising}{Remedy}",
            Cause.Overlap => $"{Prefix}a single life would explain every observation, so these data cannot identify a spread{Remedy}",
            Cause.FailureAtZero => $"{Prefix}a unit failed at time 0, where the density has no bound, so {rising}. {ZeroHelps}",
            Cause.Ridge => $"{Prefix}the likelihood is level along a ridge, so these data cannot identify {list}{Remedy}",
            Cause.Range => $"no finite maximum was found: {rising}, past the range of double precision. If the parameters depend on "
                + "the unit of time, give the times in a unit that brings them nearer to 1; otherwise try another distribution",
            Cause.Stalled => "no maximum was found: the search did not converge, since rounding hides the slope of the likelihood. "
                + "Give the times in a unit, and from an origin, that bring them nearer to 1",
            _ => $"{Prefix}{rising}, at the boundary of this family{PriorHelps}; or try another distribution",
        };
        string where = parts.Count > 0 && cause != Cause.Ridge ? $"as {list}, at" : "toward";
        string blame = cause == Cause.FailureAtZero ? $", because a unit failed at time 0. {ZeroHelps}" : "";
        return (reason, $"{OnlyLocal}{where} a boundary of this family{blame}.");
    }

    private static string Name(double end) => double.IsFinite(end) ? Invariant($"{end}") : end > 0 ? "infinity" : "minus infinity";
}
