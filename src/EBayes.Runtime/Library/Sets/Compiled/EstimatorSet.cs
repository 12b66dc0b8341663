using System.ComponentModel;
using System.Runtime.CompilerServices;
using EBayes.Data;
using EBayes.Inference;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Running;
using EBayes.Sets;
using EBayes.Streams;
using EBayes.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;
using EBayes.Studies.Statistics;
using static System.FormattableString;

namespace EBayes.Compiled;

/// <summary>
/// What a generated estimator set calls. Its closed-form kernel answers where it can, and the general analysis elsewhere.
/// </summary>
/// <remarks>
/// In every method, <c>known</c> holds the known parameters and <c>priors</c> one entry for each unknown, both in declared order.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class EstimatorSet
{
    // Built on first use, so that a wrong constant is an EBayesException and not a TypeInitializationException.
    private SetLayout Layout => field ??= new(Describe());

    /// <summary>Lays out named results, one to a line.</summary>
    public static string Table<T>(IReadOnlyList<(string Name, T Value)> rows)
    {
        int width = rows.Max(row => row.Name.Length);
        return string.Join('\n', rows.Select(row => $"{row.Name.PadRight(width)}  {row.Value}"));
    }

    /// <summary>Pairs each row with its path.</summary>
    public IReadOnlyList<(string Name, T Value)> Named<T>(ReadOnlySpan<T> rows) => [.. Paths().Zip(rows.ToArray())];

    /// <summary>Fills blank rows from a sample.</summary>
    public void Estimate(in Sample sample, ReadOnlySpan<double> known, ReadOnlySpan<Prior?> priors, long seed, Span<Estimate> rows)
    {
        SetLayout layout = Layout;
        layout.Check(known, priors);
        Workspace workspace = Workspace.Of(layout);
        LifeData data = workspace.Data;
        sample.CopyTo(data);

        Likelihood likelihood = workspace.Bind(known, []).Likelihood;
        likelihood.Data.Load(data);
        if (likelihood.Data.Impossible is { } impossible)
            throw new EBayesException($"{sample.Locate(impossible)}, but {RequestCheck.Needs(likelihood.Model, likelihood.Data)}");
        if (layout.Averages is not null)
        {
            likelihood.Load(data);
            string? warning = likelihood.Data.IsMisread ? Analysis.AsPublishedWarning : null;
            if (likelihood.Gamma is { Power: 1 } gamma && TryKernel(layout, gamma.Count, gamma.Total, priors, warning, rows))
                return;
        }

        Binding binding = workspace.Bind(known, priors);
        data.Plan = binding.RepeatsPlan ? workspace.PlanOf(sample) : null;
        Analyse(binding, data, priors, seed, rows);
    }

    /// <summary>Fills blank rows from the sufficient statistic of the one unknown.</summary>
    public void Estimate(Statistic statistic, ReadOnlySpan<double> known, ReadOnlySpan<Prior?> priors, long seed, Span<Estimate> rows)
    {
        SetLayout layout = Layout;
        layout.Check(known, priors);
        if (statistic.Failures < 0 || !(statistic.Total > 0 && double.IsFinite(statistic.Total)))
            throw Impossible(statistic);
        if (layout.Averages is not null && TryKernel(layout, statistic.Failures, statistic.Total, priors, null, rows))
            return;

        Workspace workspace = Workspace.Of(layout);
        workspace.Data.Clear();
        workspace.Data.Statistic = statistic;
        Analyse(workspace.Bind(known, priors), workspace.Data, priors, seed, rows);
    }

    /// <summary>Fills the rows from a simulation study in which the unknowns have the values in <paramref name="truth"/>.</summary>
    public void Simulate(
        Plan plan, ReadOnlySpan<double> truth, ReadOnlySpan<double> known, ReadOnlySpan<Prior?> priors,
        long replications, long seed, int? threads, Span<Performance> rows, CancellationToken cancellation) =>
        Study(plan, truth, known, priors, seed, rows, simulation => Runner.Run(simulation, replications, threads, cancellation));

    /// <summary>Fills the rows by quadrature over the distribution of the statistic.</summary>
    public void ExactRisk(Plan plan, ReadOnlySpan<double> truth, ReadOnlySpan<double> known,
        ReadOnlySpan<Prior?> priors, Span<Performance> rows) =>
        Study(plan, truth, known, priors, 1, rows, simulation => simulation.ExactRisk());

    /// <summary>Fills blank rows from one replication of the study that <see cref="Simulate"/> would run.</summary>
    public void Replicate(
        Plan plan, ReadOnlySpan<double> truth, ReadOnlySpan<double> known, ReadOnlySpan<Prior?> priors,
        long replication, long seed, Span<Estimate> rows)
    {
        ArgumentNullException.ThrowIfNull(plan);
        if (replication < 0)
            throw new EBayesException(Invariant($"replication is {replication}, but replications count from 0."));

        SetLayout layout = Layout;
        layout.Check(known, priors);
        Workspace workspace = Workspace.Of(layout);
        Binding binding = workspace.Bind(known, priors);
        if (workspace.Test is not { } test || test.Binding != binding
            || (test.Condition.Plan, test.Condition.Seed, test.Condition.Truth[0].Value) != (plan, seed, truth[0]))
        {
            workspace.Test = test = new(ConditionOf(plan, truth, known, priors, seed), binding);
        }

        test.Replication = replication;
        Span<double> values = stackalloc double[rows.Length];
        if (IsGamma(priors, out var prior) && TryReplicate(test, truth[0], prior, layout.Averages, values)
            && TryFill(layout, values, double.NaN, priors, test.IsMisread ? Analysis.AsPublishedWarning : null, rows))
        {
            return;
        }

        Outcome[] outcomes = test.Analyse();
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = binding.Sources[i] is >= 0 and var source
                ? new(outcomes[source] with { StandardError = double.NaN }, null)
                : new(layout.MissingPrior(priors)!);
        }
    }

    /// <summary>What the set asks for.</summary>
    protected abstract SetRequest Describe();

    /// <summary>The path of members that leads to each row.</summary>
    protected abstract string[] Paths();

    /// <summary>Writes every row's value for the likelihood θ^r · exp(−θ · T), or returns false if some row may not exist.</summary>
    /// <param name="r">The number of failures, which is above 0.</param>
    /// <param name="total">T, which is above 0.</param>
    /// <param name="prior">The gamma prior's shape and rate, which are 0 or more. Without one, the Bayes rows are left alone.</param>
    /// <param name="densities">The densities of the hyperpriors.</param>
    /// <param name="values">The rows.</param>
    protected virtual bool TryClosedForm(
        double r, double total, (double Shape, double Rate)? prior, ReadOnlySpan<HyperAverage> densities, Span<double> values) => false;

    /// <summary>Runs one test, reduces it to r and T, and gives those to <see cref="TryClosedForm"/>.</summary>
    /// <param name="test">The test.</param>
    /// <param name="truth">The true θ.</param>
    /// <param name="prior">The gamma prior's shape and rate, if there is a prior.</param>
    /// <param name="densities">The densities of the hyperpriors.</param>
    /// <param name="values">The rows.</param>
    /// <returns>False if this replication is left to the general analysis, as all are in a set compiled without this method.</returns>
    protected virtual bool TryReplicate(
        SimulatedTest test, double truth, (double Shape, double Rate)? prior, ReadOnlySpan<HyperAverage> densities, Span<double> values) =>
        false;

    private static EBayesException Impossible(Statistic statistic) => new(Invariant(
        $"A statistic needs 0 or more failures and a finite total above 0, but has {statistic.Failures} failures and {statistic.Total}."));

    /// <summary>Whether the kernel can take the prior: it is a gamma, or there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsGamma(ReadOnlySpan<Prior?> priors, out (double Shape, double Rate)? gamma)
    {
        gamma = null;
        if (!priors[0].HasValue)
            return true;

        ref readonly Prior prior = ref Nullable.GetValueRefOrDefaultRef(in priors[0]);
        bool isGamma = prior.Model.IsGamma(prior.Constants, out double shape, out double rate, out double power);
        gamma = (shape, rate);
        return isGamma && power == 1 && shape >= 0 && rate >= 0;
    }

    /// <summary>Whatever is not plainly a number is left to the analysis, which knows the reason.</summary>
    private static bool IsPlain(double value) => value is > 1e-290 and < 1e290;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryFill(
        SetLayout layout, Span<double> values, double relativeError, ReadOnlySpan<Prior?> priors, string? warning, Span<Estimate> rows)
    {
        Method[] methods = layout.Methods;
        string? noPrior = priors[0].HasValue ? null : layout.MissingPrior(priors);
        for (int i = 0; i < rows.Length; i++)
        {
            if (noPrior is not null && methods[i] == Method.Bayes)
                EBayes.Estimate.Fill(ref rows[i], double.NaN, double.NaN, noPrior);
            else if (IsPlain(values[i]))
                EBayes.Estimate.Fill(ref rows[i], values[i], methods[i] == Method.Mle ? values[i] * relativeError : double.NaN, warning);
            else
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryKernel(SetLayout layout, double r, double total, ReadOnlySpan<Prior?> priors, string? warning, Span<Estimate> rows)
    {
        Span<double> values = stackalloc double[rows.Length];
        return r > 0 && IsGamma(priors, out var prior) && TryClosedForm(r, total, prior, layout.Averages, values)
            && TryFill(layout, values, 1 / Math.Sqrt(r), priors, warning, rows);
    }

    private Condition ConditionOf(Plan plan, ReadOnlySpan<double> truth, ReadOnlySpan<double> known, ReadOnlySpan<Prior?> priors, long seed)
    {
        Request request = Layout.Bind(known, priors) with { Risks = false, Details = false };
        return new(request, [.. truth.ToArray().Select(value => new Truth(value))], plan, seed);
    }

    /// <summary>The generated replication, as one thread of a study calls it for some of the rows.</summary>
    private ClosedForms Generated(Request part, double truth, (double Shape, double Rate)? prior)
    {
        int[] rows = [.. part.Estimators().Select(estimator => Array.IndexOf(Layout.Rows, estimator))];
        (GivenTest test, double[] values) = (new(), new double[Layout.Rows.Length]);
        return (likelihood, outcomes) =>
        {
            bool isDone = TryReplicate(test.With(likelihood.Gamma, truth), truth, prior, Layout.Averages, values);
            for (int i = 0; i < rows.Length && isDone; i++)
            {
                Computation how = Layout.Methods[rows[i]] == Method.EBayes ? Computation.Quadrature : Computation.ClosedForm;
                (outcomes[i], isDone) = (new() { Value = values[rows[i]], Computation = how }, IsPlain(values[rows[i]]));
            }

            return isDone;
        };
    }

    private void Analyse(Binding binding, LifeData data, ReadOnlySpan<Prior?> priors, long seed, Span<Estimate> rows)
    {
        Analysis analysis = binding.Analysis;
        analysis.Run(data, StreamKey.FromSeed(seed), 0, binding.Outcomes);
        string? warning = analysis.Warnings switch { [] => null, [var only] => only, var all => string.Join(' ', all) };
        for (int i = 0; i < rows.Length; i++)
            rows[i] = binding.Sources[i] is >= 0 and var source
                ? new(binding.Outcomes[source], warning)
                : new(Layout.MissingPrior(priors)!);
    }

    private void Study(
        Plan plan, ReadOnlySpan<double> truth, ReadOnlySpan<double> known, ReadOnlySpan<Prior?> priors, long seed, Span<Performance> rows,
        Func<Simulation, StudyRow[]> run)
    {
        ArgumentNullException.ThrowIfNull(plan);
        SetLayout layout = Layout;
        layout.Check(known, priors);
        Condition condition = ConditionOf(plan, truth, known, priors, seed);
        if (layout.Averages is not null && IsGamma(priors, out var prior))
            condition = condition with { Generated = part => Generated(part, condition.Truth[0].Value, prior) };

        var simulation = new Simulation(condition);
        StudyRow[] results = run(simulation);
        string? warning = simulation.Warnings.Count > 0 ? string.Join(' ', simulation.Warnings) : null;
        int[] sources = layout.Match(condition.Request);
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = new(sources[i] < 0
                ? new(layout.Rows[i]) { Undefined = layout.MissingPrior(priors) }
                : results[sources[i]] with { Warning = results[sources[i]].Warning ?? warning });
        }
    }
}
