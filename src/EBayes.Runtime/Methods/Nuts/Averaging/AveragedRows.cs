using EBayes.Decisions;
using EBayes.Hyperpriors;
using EBayes.Mcmc.Summaries;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;

namespace EBayes.Nuts.Averaging;

/// <summary>
/// E-Bayes rows: the Bayes estimate and its risks at each node of a rule over the hyperprior, summed with the rule's weights.
/// The interval and the standard deviation come from draws of the averaged posterior.
/// </summary>
internal sealed class AveragedRows : DrawRows
{
    private const int Batches = TargetDraws.Batches;

    private const string Steep =
        "the Bayes estimate changes too steeply over the hyperprior's range to be averaged from draws. Raise the lower bounds";

    private readonly Reweighting reweighting;
    private readonly WeightedDraws weighted;
    private readonly Sums[,] sums;
    private readonly Request request;

    /// <summary>For each loss, the present run's share of the average and of its check, from each batch of draws alone.</summary>
    private readonly double[][] values, checks;

    private bool isSample;

    public AveragedRows(Request request, MethodQuestions questions, DrawTable mixture, Reweighting reweighting)
        : base(request, questions, mixture, _ => double.NaN)
    {
        (this.request, this.reweighting, weighted) = (request, reweighting, new(Draws, reweighting));
        sums = new Sums[request.Targets.Count, request.Losses.Count];
        values = [.. request.Losses.Select(_ => new double[Batches])];
        checks = [.. request.Losses.Select(_ => new double[Batches])];
    }

    /// <summary>Whether the rule was fine enough for every row.</summary>
    public bool AreAccurate
    {
        get
        {
            for (int row = 0; row < sums.Length; row++)
            {
                if (sums[row / values.Length, row % values.Length].IsCoarse)
                    return false;
            }

            return true;
        }
    }

    public void Clear() => Array.Clear(sums);

    /// <summary>Adds the nodes that one run's draws serve. Runs are independent, so their Monte Carlo variances add.</summary>
    public void Add(DrawTable run, ProductPair rule, ReadOnlySpan<int> nodes)
    {
        Span<double> constants = stackalloc double[rule.Constants.Length];
        isSample = rule.IsSample;
        for (int target = 0; target < Targets.Length; target++)
        {
            MethodQuestion[] questions = Questions.Aim(target);
            Draws.Load(run, Targets[target]);
            for (int batch = -1; batch < Batches; batch++)
            {
                request.Watch.Stop.ThrowIfCancellationRequested();
                Range window = batch < 0 ? .. : (batch * (run.Count / Batches))..((batch + 1) * (run.Count / Batches));
                weighted.Choose(window);
                foreach (int node in nodes)
                {
                    reweighting.Weigh(rule.Node(node, constants), window);
                    foreach (MethodQuestion question in questions)
                        Add(question, batch, rule.Weights[node], rule.Differences[node]);
                }
            }

            for (int loss = 0; loss < values.Length; loss++)
            {
                ref Sums row = ref sums[target, loss];
                row.Error = double.Hypot(row.Error, Error(values[loss]));
                row.CheckError = double.Hypot(row.CheckError, Error(checks[loss]));
            }
        }
    }

    protected override double Value(MethodQuestion question, double estimate, out string? undefined)
    {
        Sums row = sums[question.Target, question.Loss];
        base.Value(question, row.Value, out undefined);
        undefined ??= row.IsCoarse ? Steep : null;
        return row.Value;
    }

    protected override double Expect(MethodQuestion question, Penalty penalty) =>
        penalty.Kind == PenaltyKind.Loss ? sums[question.Target, question.Loss].Risk : sums[question.Target, question.Loss].Mse;

    protected override double MonteCarloError(MethodQuestion question) =>
        double.Hypot(sums[question.Target, question.Loss].Error, isSample ? sums[question.Target, question.Loss].Check : 0);

    /// <summary>The standard error by batch means. The batches are cleared.</summary>
    private static double Error(double[] batches)
    {
        double error = Spread.Of(batches).Deviation / Math.Sqrt(Batches);
        Array.Clear(batches);
        return error;
    }

    /// <summary>Adds one node's estimate from one batch, or with a batch of −1 from all the draws.</summary>
    private void Add(MethodQuestion question, int batch, double weight, double difference)
    {
        if (Questions.Obstacle(question) is not null)
            return;

        double estimate = weighted.Estimate(question.Decision);
        if (batch >= 0)
        {
            values[question.Loss][batch] += weight * estimate;
            checks[question.Loss][batch] += difference * estimate;
            return;
        }

        ref Sums row = ref sums[question.Target, question.Loss];
        (row.Value, row.Check) = (row.Value + weight * estimate, row.Check + difference * estimate);
        if (request.Risks && weight > 0)
        {
            row.Risk += weight * weighted.Expect(new(PenaltyKind.Loss, estimate, question.Decision));
            row.Mse += weight * weighted.Expect(new(PenaltyKind.SquaredError, estimate));
        }
    }

    /// <summary>The check is the rule's average less the second one's.</summary>
    private struct Sums
    {
        public double Value, Error, Check, CheckError, Risk, Mse;

        public readonly bool IsCoarse => Math.Abs(Check) > 4 * CheckError + 2 * Error + 1e-12 * Math.Abs(Value);
    }
}
