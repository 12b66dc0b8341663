using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>A distribution fitted to a sample by one or more estimators. Threads may share it.</summary>
/// <remarks>Whatever gives one estimate for each target gives that of the first estimator. <see cref="By"/> chooses another.</remarks>
public sealed class LifeFit
{
    private readonly string[] unused;

    internal LifeFit(Distribution distribution, FitResult result, string[] unused) =>
        (Distribution, Result, this.unused) = (distribution, result, unused);

    /// <summary>The family that was fitted.</summary>
    public Distribution Distribution { get; }

    /// <summary>The data.</summary>
    public LifeSample Sample => Result.Data;

    /// <summary>The names of the parameters that were estimated.</summary>
    public IReadOnlyList<string> Unknowns => [.. Result.Request.Unknowns.Select(NameOf)];

    /// <summary>Every estimate: by target, then method, then loss, then hyperprior.</summary>
    public IReadOnlyList<FitEstimate> Estimates => [.. Result.Rows.Select(row => new FitEstimate(row.Estimator, Result.EstimateOf(row)))];

    /// <summary>The distribution at the maximum likelihood estimate; null if there is none.</summary>
    public Lifetime? Lifetime =>
        Result.Analysis.Fit.Exists && Result.Request.Model.HasCommonLife ? Distribution.With(Result.Analysis.Fit.Parameters) : null;

    /// <summary>The maximum of the log-likelihood, without combinatorial constants; null if there is none.</summary>
    public double? LogLikelihood => Result.Analysis.Fit.Exists ? Result.Analysis.LogLikelihood : null;

    /// <summary>Akaike's criterion, −2 ln L + 2k for k unknowns.</summary>
    public double? Aic => 2 * Result.Request.Unknowns.Length - 2 * LogLikelihood;

    /// <summary>Schwarz's criterion, −2 ln L + k ln n, where n counts all units.</summary>
    public double? Bic => Result.Request.Unknowns.Length * Math.Log(Sample.Units) - 2 * LogLikelihood;

    /// <summary>Each unknown's kept draws with their diagnostics, from the first estimator that has any; none unless a chain ran.</summary>
    public IReadOnlyList<PosteriorDraws> Draws => field ??= PosteriorDraws.Of(Result);

    /// <summary>What to know before trusting the fit: about its data, its options and its estimates.</summary>
    public IReadOnlyList<string> Warnings => [.. Sample.Warnings, .. unused, .. Result.Warnings];

    internal FitResult Result { get; }

    /// <summary>The estimate of a parameter, or of a target with a word such as <c>quantile:0.1</c>.</summary>
    /// <remarks>A target that the options did not name is estimated now, which takes another fit.</remarks>
    /// <exception cref="EBayesException">The word names no unknown and no target.</exception>
    public Estimate this[string target] => Estimated([target ?? throw new ArgumentNullException(nameof(target))], default)[0];

    /// <summary>The estimate of a characteristic.</summary>
    /// <param name="characteristic">What to estimate.</param>
    /// <param name="at">The time of a reliability or a hazard, or the probability of a quantile.</param>
    /// <exception cref="EBayesException">The time or the probability is impossible.</exception>
    public Estimate Estimate(Characteristic characteristic, double at = double.NaN) => this[TypedWords.Target(characteristic, at)];

    /// <summary>A characteristic at each of some times or probabilities. The intervals make a pointwise band.</summary>
    /// <exception cref="EBayesException">A time or a probability is impossible.</exception>
    public IReadOnlyList<Estimate> Curve(
        Characteristic characteristic,
        IEnumerable<double> at,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        Estimated([.. at.Select(each => TypedWords.Target(characteristic, each))], new(progress, cancellation));

    /// <summary>The inverse of the observed information, in the order of <see cref="Unknowns"/>; null if there is no maximum.</summary>
    public double[,]? Covariance()
    {
        if (!Result.Analysis.Fit.Exists)
            return null;

        int[] unknowns = Result.Request.Unknowns;
        double[,] covariance = new double[unknowns.Length, unknowns.Length];
        for (int i = 0; i < unknowns.Length; i++)
        {
            for (int j = 0; j < unknowns.Length; j++)
                covariance[i, j] = Result.Analysis.Fit.Covariance(unknowns[i], unknowns[j]);
        }

        return covariance;
    }

    /// <summary>This fit with only some of its estimators.</summary>
    /// <param name="method">Their method.</param>
    /// <param name="loss">The word of their loss, such as <c>linex:1.5</c>; any if null.</param>
    /// <param name="hyperprior">The word of their hyperprior; any if null.</param>
    /// <exception cref="EBayesException">The fit has no such estimator.</exception>
    public LifeFit By(Method method, string? loss = null, string? hyperprior = null)
    {
        static bool Is(string? wanted, string? word) => wanted is null || (word is not null && Phrase.AreAlike(wanted, word));

        FitResult chosen = Result.Only(each => each.Method == method && Is(loss, each.Loss?.Word) && Is(hyperprior, each.Hyperprior?.Word))
            ?? throw new EBayesException(
                $"this fit has no such estimator. Choose {Names.Either([.. Estimates.Select(each => each.Estimator).Distinct()])}.");
        return new(Distribution, chosen, unused);
    }

    /// <summary>Every estimate, one to a line.</summary>
    public override string ToString() =>
        Compiled.EstimatorSet.Table([.. Estimates.Select(each => ($"{each.Target} {each.Estimator}", each.Estimate))]);

    private string NameOf(int parameter) => Result.Request.Model.Parameters[parameter].Name;

    private Estimate[] Estimated(string[] words, Watch watch)
    {
        Target[] targets = [.. words.Select(word => Canonical(Distribution.Model.ReadTarget(word)))];
        FitResult fit = Result;
        if (targets.Except(fit.Request.Targets).Any())
        {
            Estimator first = fit.Rows[0].Estimator;
            Request request = fit.Only(each => each with { Target = first.Target } == first)!.Request;
            fit = FitResult.Compute(request.WithFunctions(targets.Except(Parameters())) with { Watch = watch }, Sample, fit.Seed);
        }

        return Array.ConvertAll(targets, target => fit.EstimateOf(fit.Row(target)));
    }

    private IEnumerable<Target> Parameters() => Result.Request.Targets.Where(target => target.IsParameter);

    /// <summary>A parameter may be spelt in any case.</summary>
    private Target Canonical(Target target) => Parameters().FirstOrDefault(each => each.Parameter == target.Parameter) ?? target;
}
