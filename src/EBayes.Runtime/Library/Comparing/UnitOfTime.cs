using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Requests;

namespace EBayes.Comparing;

/// <summary>Finds whether a family has a scale: whether each of its members is still a member in any other unit of time.</summary>
/// <remarks>
/// One member's quantiles cut the times into n cells of equal probability. With a unit in each cell, ln L is at most −n ln n, and is
/// that only for a distribution with those quantiles. So the cells are moved to other units, a step at a time, and the family must
/// keep reaching that maximum. The member is not the fitted one, which may lie near a limit that has a scale although its family has none.
/// </remarks>
/// <param name="request">The family. A parameter that bounds the support, or places a jump, is a time, so it moves with the cells.</param>
/// <param name="isLogarithmic">Whether the family describes ln time, which a change of unit shifts.</param>
internal sealed class UnitOfTime(Request request, bool isLogarithmic)
{
    private const int Cells = 16;

    /// <summary>The shortfall in ln L from an error of 1 in 10,000 in the cells' probabilities.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>The logarithm of the greatest factor tried, about 150 either way. Much further, the p of S = p^x would underflow.</summary>
    private const double Reach = 5;

    private const double ShortestStep = 0.01;

    private readonly DistributionModel model = request.Model.Distribution;
    private readonly Bounds[] domains = request.Model.Domains;

    /// <param name="fitted">The parameters of a member, for a formula that is no distribution at values near 1.</param>
    public bool HasScale(ReadOnlySpan<double> fitted)
    {
        double[] member = [.. domains.Select(Ordinary)];
        if (model.FaultAt(member) is not null || !Rises(Quantiles(member)))
            member = fitted.ToArray();
        return Follows(member, direction: 1) && Follows(member, direction: -1);
    }

    private static bool Rises(double[] times) => times.All(double.IsFinite) && times.Zip(times.Skip(1)).All(p => p.First < p.Second);

    /// <summary>A value near 1 that differs for each parameter, since a family often has a simpler one at 1 or at equal values.</summary>
    private double Ordinary(Bounds domain, int parameter) =>
        !double.IsNaN(request.Known[parameter]) && !IsTime(parameter) ? request.Known[parameter]
        : domain.FromFree(parameter == model.Support.Above ? -0.5 : 0.31 + 0.17 * parameter);

    private bool IsTime(int parameter) => model.Support.IsBoundedBy(parameter) || model.Breaks.Contains(parameter);

    /// <summary>Where some units never fail, the last cells are one.</summary>
    private double[] Quantiles(double[] member)
    {
        Scalar[] parameters = Array.ConvertAll(member, value => new Scalar(value));
        DistributionKernel<Scalar> kernel = model.Kernel<Scalar>();
        return
        [
            .. Enumerable.Range(1, Cells - 1).Select(i => kernel.Quantile(-Math.Log(1 - (double)i / Cells), parameters).Value)
                .Where(time => !(model.IsImproper && double.IsPositiveInfinity(time))),
        ];
    }

    private bool Follows(double[] member, int direction)
    {
        (double[] quantiles, double[] latest) = (Quantiles(member), member);
        for (double reached = 0, step = 0.25; reached < Reach;)
        {
            if (Match(member, quantiles, latest, logFactor: direction * (reached + step)) is { } found)
                (latest, reached, step) = (found, reached + step, Math.Min(2 * step, 1));
            else if ((step /= 4) < ShortestStep)
                return false;
        }

        return true;
    }

    /// <summary>The parameters that give the member's quantiles in another unit, sought from a start; null if none are found.</summary>
    private double[]? Match(double[] member, double[] quantiles, double[] start, double logFactor)
    {
        double Convert(double time) => isLogarithmic ? time + logFactor : time * Math.Exp(logFactor);
        double[] known = [.. request.Known.Select((value, i) => IsTime(i) ? Convert(member[i]) : value)];
        if (known.Where((value, i) => !double.IsNaN(value) && !model.Parameters[i].Allows(value)).Any())
            return null;

        double[] edges = [double.NegativeInfinity, .. quantiles.Select(Convert), double.PositiveInfinity];
        var cells = new LifeData();
        int last = Cells - quantiles.Length;
        for (int i = 0; i <= quantiles.Length; i++)
            cells.Add(new Observation(edges[i], edges[i + 1], i < quantiles.Length ? 1 : last));
        Likelihood likelihood = new OneSampleModel(model, known).CreateLikelihood(request.Workload);
        likelihood.Load(cells);
        if (likelihood.Data.Impossible is not null)
            return null;

        var finder = new ModeFinder(likelihood.Model.Unknowns, domains) { MostSteps = 100 };
        double[] from = [.. known.Select((value, i) => double.IsNaN(value) ? start[i] : value)];
        bool started = finder.Maximise(new LikelihoodObjective(likelihood), from) != ModeStatus.NoStart;
        return started && finder.Value > last * Math.Log(last) - Cells * Math.Log(Cells) - Tolerance ? finder.Point.ToArray() : null;
    }
}
