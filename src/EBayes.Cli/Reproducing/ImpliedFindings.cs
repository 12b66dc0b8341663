using EBayes.Data;
using EBayes.Files.Studies.Settings;
using EBayes.Inference;
using EBayes.Plans;
using EBayes.Quadrature;
using EBayes.Requests;
using EBayes.Studies.Conditions;

namespace EBayes.Cli.Reproducing;

/// <summary>The figures of a table whose every row is one unstated sample: the estimates from the statistic that the row implies.</summary>
/// <remarks>
/// Each E-Bayes cell implies a T. Their median is not misled by a misprint, and carries the rounding of the cell that gave it.
/// </remarks>
internal sealed class ImpliedFindings(Condition condition)
{
    private readonly Analysis analysis = new(condition.Request);
    private readonly int failures = ((CountedPlan)condition.Plan.Schedule!).Failures;

    public static IEnumerable<Finding> Of(Study study, PublishedCell[] cells) =>
        study.Conditions.SelectMany(each => new ImpliedFindings(each.Condition).Row(cells));

    private IEnumerable<Finding> Row(PublishedCell[] cells)
    {
        (double LogTotal, double Rounding)[] implied =
        [
            .. from entry in analysis.Estimators.Index()
               where entry.Item.Method == Method.EBayes
               from cell in cells.Where(Find(entry.Item, 0, 0).Answers)
               let logTotal = Solve(entry.Index, cell.Value)
               orderby logTotal
               select (logTotal, cell.Rounding / cell.Value),
        ];
        (double median, double rounding) = implied[implied.Length / 2];
        return Estimates(median)
            .Select((outcome, i) => Find(analysis.Estimators[i], outcome.Value, outcome.Value * rounding / Math.Sqrt(3)));
    }

    private Finding Find(Estimator estimator, double value, double error)
    {
        var name = EstimatorName.Of(estimator);
        return new([condition.Plan.Word, name.Method, name.Loss, name.Hyperprior, "value"], new Measure(value, error), 0, null);
    }

    private double Solve(int estimator, double value)
    {
        const double Lowest = -10, Highest = 30;
        Excess excess = new(this, estimator, value);
        return Search.Root(ref excess, Lowest, excess.At(Lowest), Highest, excess.At(Highest), 1e-10);
    }

    private Outcome[] Estimates(double logTotal)
    {
        var outcomes = new Outcome[analysis.Estimators.Count];
        analysis.Run(new LifeData { Statistic = new Statistic(failures, Math.Exp(logTotal)) }, default, 0, outcomes);
        return outcomes;
    }

    private readonly struct Excess(ImpliedFindings row, int estimator, double value) : IFunction
    {
        public double At(double x) => Math.Log(row.Estimates(x)[estimator].Value / value);
    }
}
