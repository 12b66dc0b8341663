using EBayes.Requests;
using EBayes.Results;
using EBayes.Structured;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>A distribution fitted to a sample by one or more estimators. Threads may share it.</summary>
/// <remarks>Whatever gives one estimate for each target gives that of the first estimator. <see cref="By"/> chooses another.</remarks>
public sealed class LifeFit
{
    private readonly string[] unused;
    private readonly Standpoint standpoint;

    internal LifeFit(Distribution distribution, FitResult result, string[] unused, Catalogue? catalogue = null, string? condition = null)
    {
        (Distribution, Result, this.unused) = (distribution, result, unused);
        standpoint = new(result.Request, catalogue ?? distribution.Catalogue, condition);
    }

    /// <summary>The family that was fitted.</summary>
    public Distribution Distribution { get; }

    /// <summary>The data.</summary>
    public LifeSample Sample => Result.Data;

    /// <summary>The names of the parameters that were estimated.</summary>
    public IReadOnlyList<string> Unknowns => [.. Result.Request.Unknowns.Select(NameOf)];

    /// <summary>Every estimate: by target, then method, then loss, then hyperprior.</summary>
    public IReadOnlyList<FitEstimate> Estimates => [.. Result.Rows.Select(row => new FitEstimate(row.Estimator, Result.EstimateOf(row)))];

    /// <summary>
    /// A unit's distribution at the maximum likelihood estimate; null if there is none, or if <see cref="At"/> must say which.
    /// </summary>
    public Lifetime? Lifetime => Result.Analysis.Fit.Exists ? standpoint.Lifetime(Distribution, Result.Analysis.Fit.Parameters) : null;

    /// <summary>A likelihood-ratio test of each term, and of each parameter's being the same for all groups or causes.</summary>
    /// <remarks>They take further fits when they are first read. There are none unless the methods include maximum likelihood.</remarks>
    public IReadOnlyList<LikelihoodRatioTest> Tests => [.. Result.Tests.Select(test => new LikelihoodRatioTest(test))];

    /// <summary>The maximum of the log-likelihood, without combinatorial constants; null if there is none.</summary>
    public double? LogLikelihood => Result.Analysis.Fit.Exists ? Result.Analysis.LogLikelihood : null;

    /// <summary>Akaike's criterion, −2 ln L + 2k for k unknowns.</summary>
    public double? Aic => 2 * Result.Request.Unknowns.Length - 2 * LogLikelihood;

    /// <summary>Schwarz's criterion, −2 ln L + k ln n, where n counts all units.</summary>
    public double? Bic => Result.Request.Unknowns.Length * Math.Log(Sample.Units) - 2 * LogLikelihood;

    /// <summary>Each unknown's kept draws with their diagnostics, from the first estimator that has any; none unless a chain ran.</summary>
    public IReadOnlyList<PosteriorDraws> Draws => field ??= PosteriorDraws.Of(Result);

    /// <summary>What to know before trusting the fit: about its data, its options and its estimates.</summary>
    public IReadOnlyList<string> Warnings => [.. Sample.Warnings, .. unused, .. Result.Warnings.Union(standpoint.Warnings)];

    internal FitResult Result { get; }

    /// <summary>The estimate of a parameter, or of a target with a word such as <c>quantile:0.1</c>.</summary>
    /// <remarks>A target that the options did not name is estimated now, which takes another fit.</remarks>
    /// <exception cref="EBayesException">The word names no unknown and no target, or <see cref="At"/> must say where.</exception>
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

    /// <summary>This fit for one kind of unit, to which its indexer, <see cref="Curve"/> and <see cref="Lifetime"/> then refer.</summary>
    /// <param name="condition">Every covariate, and perhaps a group or a cause acting alone, as in <c>celsius=40,mode=wear</c>.</param>
    /// <exception cref="EBayesException">The condition lacks a covariate, or names a column or a level that the model lacks.</exception>
    public LifeFit At(string condition) =>
        new(Distribution, Result, unused, standpoint.Catalogue, condition ?? throw new ArgumentNullException(nameof(condition)));

    /// <summary>The model at the maximum likelihood estimate, for predicting unit after unit.</summary>
    /// <param name="columns">
    /// The order in which a unit's values will be given: every covariate and any column of groups, which is the default. Add the
    /// column of causes to predict for one cause acting alone.
    /// </param>
    /// <exception cref="EBayesException">There is no such estimate, or the columns are not the model's.</exception>
    public LifePredictor ToPredictor(params string[] columns) => Result.Analysis.Fit.Exists
        ? new(Structure.Of(Result.Request.Model), [.. Result.Analysis.Fit.Parameters], columns)
        : throw new EBayesException($"there is no estimate to predict from: {Sentence.End(Result.Analysis.Fit.Undefined!)}");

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
        return new(Distribution, chosen, unused, standpoint.Catalogue, standpoint.Chosen);
    }

    /// <summary>Every estimate, one to a line.</summary>
    public override string ToString() =>
        Compiled.EstimatorSet.Table([.. Estimates.Select(each => (each.Label, each.Estimate))]);

    /// <summary>A target's estimate by each estimator, in the order of <see cref="Estimates"/>.</summary>
    internal Estimate[] ByEach(string word)
    {
        Target target = standpoint.Read(word);
        FitResult fit = Result.Request.Targets.Contains(target) ? Result : Refit(Result.Request, [target], default);
        return Reported(fit, fit.Rows.Where(row => row.Estimator.Target == target));
    }

    private string NameOf(int parameter) => Result.Request.Model.Parameters[parameter].Name;

    private Estimate[] Estimated(string[] words, Watch watch)
    {
        Target[] targets = Array.ConvertAll(words, standpoint.Read);
        FitResult fit = Result;
        if (targets.Except(fit.Request.Targets).Any())
        {
            Estimator first = fit.Rows[0].Estimator;
            fit = Refit(fit.Only(each => each with { Target = first.Target } == first)!.Request, targets, watch);
        }

        return Reported(fit, targets.Select(fit.Row));
    }

    private FitResult Refit(Request request, Target[] targets, Watch watch) => FitResult.Compute(
        request.WithFunctions(targets.Where(target => !target.IsParameter).Distinct()) with { Watch = watch }, Sample, Result.Seed);

    /// <summary>An estimate at a condition far outside the data says so itself.</summary>
    private Estimate[] Reported(FitResult fit, IEnumerable<FitRow> rows) =>
    [
        .. from row in rows
           let notes = fit.Analysis.Warnings.Concat(row.Estimator.Target.Where is null ? [] : standpoint.Warnings).ToArray()
           select new Estimate(row.Outcome, notes.Length > 0 ? string.Join(' ', notes) : null),
    ];
}
