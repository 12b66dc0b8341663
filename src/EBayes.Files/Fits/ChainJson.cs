using System.Text.Json;
using EBayes.Files.Output;
using EBayes.Mcmc.Summaries;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits;

/// <summary>The fields of a fit's JSON that tell how far its draws can be trusted.</summary>
internal static class ChainJson
{
    public static void Write(Utf8JsonWriter json, FitResult fit)
    {
        if (fit.Chains.FirstOrDefault(record => !record.IsNuts) is { } mcmc)
        {
            json.WriteObjects("chain", mcmc.Diagnostics, unknown =>
            {
                json.WriteString("parameter", fit.Request.Model.Parameters[unknown.Parameter].Name);
                json.WriteNumberOrNull("acceptance", unknown.Acceptance);
                json.WriteNumberOrNull("effectiveSampleSize", unknown.EffectiveSize);
                json.WriteNumberOrNull("splitRHat", unknown.SplitRHat);
                json.WriteNumberOrNull("mcse", unknown.MonteCarloError);
            });
        }

        if (fit.Chains.Any(record => record.IsNuts))
            json.WriteObjects("nuts", fit.Chains.Where(record => record.IsNuts), record => WriteNuts(json, fit, record));
        json.WriteIfPresent("tailCheck", fit.Analysis.TailCheck);
    }

    private static void WriteNuts(Utf8JsonWriter json, FitResult fit, ChainRecord record)
    {
        TrajectoryTally tally = record.Tally;
        json.WriteStrings("methods", record.Methods.Select(FixedWords.Methods.WordFor));
        json.WriteIfPresent("hyperprior", record.Hyperprior?.Word);
        json.WriteNumber("runs", tally.Runs);
        json.WriteNumber("chains", record.Draws.Chains);
        json.WriteNumber("draws", record.Draws.Count);
        json.WriteNumber("warmUp", tally.WarmUp);
        json.WriteNumberOrNull("stepSize", tally.StepSize);
        json.WriteNumberOrNull("acceptance", record.Diagnostics[0].Acceptance);
        json.WriteNumber("divergences", tally.Divergences);
        json.WriteNumber("maxDepthHits", tally.DepthHits);
        json.WriteNumber("supportExits", tally.Exits);
        json.WriteObjects("parameters", record.Diagnostics, unknown =>
        {
            json.WriteString("parameter", fit.Request.Model.Parameters[unknown.Parameter].Name);
            json.WriteNumberOrNull("rHat", unknown.SplitRHat);
            json.WriteNumberOrNull("bulkEss", unknown.BulkSize);
            json.WriteNumberOrNull("tailEss", unknown.TailSize);
            json.WriteNumberOrNull("mcse", unknown.MonteCarloError);
        });
    }
}
