using EBayes.Cli.Output;
using EBayes.Files.Output;
using EBayes.Files.Studies.Results;
using EBayes.Files.Studies.Settings;
using EBayes.Words;

namespace EBayes.Cli.Reproducing;

/// <summary>The figures of a study file, whose number of replications is the paper's.</summary>
internal static class StudyFindings
{
    private static readonly (string Word, string Field)[] Measures =
        [("mse", "mse"), ("abs-bias", "bias"), ("coverage", "coverage"), ("lower", "meanLower"), ("upper", "meanUpper")];

    public static IEnumerable<Finding> Of(Study study, Effort effort, Terminal terminal)
    {
        long published = Study.Replications(study.File);
        long replications = effort.Replications ?? published;
        return
            from row in ResultWriter.Simulate(study, replications, effort.Threads, terminal).Rows
            from measure in Measures
            let found = row.Json.Measure(measure.Field)
            select new Finding(
                [
                    row.Plan, row.Target, row.Estimator.Method, row.Estimator.Loss, row.Estimator.Hyperprior, measure.Word,
                    .. row.Values.Select(each => each.Value),
                ],
                measure.Field == "bias" && found is { } bias ? bias with { Value = Math.Abs(bias.Value) } : found,
                (found?.Mcse ?? 0) * Math.Sqrt((double)replications / published),
                row.Remark);
    }
}
