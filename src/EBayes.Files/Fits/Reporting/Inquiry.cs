using EBayes.Files.Pages.Charts;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;

namespace EBayes.Files.Fits.Reporting;

/// <summary>Gathers the targets that charts need, and asks a fit's one method for them all in one more run.</summary>
internal sealed class Inquiry(FitResult fit)
{
    /// <summary>Enough for a band to look smooth, and few enough that the chain's draws of all those targets stay small.</summary>
    private const int MostDraws = 20_000;

    private readonly List<Target> targets = [];

    private Dictionary<Target, FitRow> Answers =>
        field ??= Run().DistinctBy(row => row.Estimator.Target).ToDictionary(row => row.Estimator.Target);

    /// <summary>How many points a curve can afford. An exact E-Bayes median takes an integral at every node of the hyperprior.</summary>
    public int Points => fit.Request.Methods[0] switch
    {
        Method.Mle => 60,
        Method.EBayes when fit.Request.Unknowns.Length > 1 => 7,
        _ => 16,
    };

    /// <summary>The estimates of a target at each X, with their intervals. Ask for all curves before reading any.</summary>
    public Func<Point[]> Ask(IEnumerable<double> places, Func<double, Target> target)
    {
        (double X, Target Target)[] asked = [.. places.Select(x => (x, target(x)))];
        targets.AddRange(asked.Select(each => each.Target));
        return () => Array.ConvertAll(asked, each => Answers[each.Target].At(each.X));
    }

    public Func<Point[]> Survival(Site site, IEnumerable<double> times) =>
        Ask(times.Where(fit.Request.Model.Life.Support.Contains), time => site.Locate(new ReliabilityTarget("reliability", time)));

    public Func<Point[]> Hazard(Site site, IEnumerable<double> times) =>
        Ask(times.Where(fit.Request.Model.Life.Support.Contains), time => site.Locate(new HazardTarget("hazard", time)));

    private IReadOnlyList<FitRow> Run()
    {
        Request request = fit.Request.WithFunctions(targets.Distinct()) with
        {
            ConfidenceInterval = Interval.LogWald,
            CredibleInterval = Interval.EqualTail,
            Draws = Math.Min(fit.Request.Draws, MostDraws),
            Details = false,
        };
        return FitResult.Compute(request, fit.Data, fit.Seed).Rows;
    }
}
