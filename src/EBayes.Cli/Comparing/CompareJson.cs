using EBayes.Cli.Fitting;
using EBayes.Cli.Output;

namespace EBayes.Cli.Comparing;

/// <summary>A comparison as JSON.</summary>
internal static class CompareJson
{
    public static void Write(TextWriter output, Comparison comparison) => JsonOutput.Write(output, json =>
    {
        FitJson.WriteSample(json, comparison.Data);
        json.WriteString("nonparametric", comparison.Estimate.Name);
        json.WriteIfPresent("level", comparison.Ranked is [var best, ..] ? best.Fit.Request.Level : null);
        json.WriteObjects("ranking", comparison.Ranked.Index(), each =>
        {
            json.WriteString("distribution", each.Item.Word);
            foreach ((string name, double value) in CompareFields.Of(comparison, each.Index))
                json.WriteNumberOrNull(name, value);
            json.WriteObjects("estimates", each.Item.Fit.Rows, row => FitFields.Write(json, each.Item.Fit, row));
        });
        json.WriteObjects("unranked", comparison.Unranked, each =>
        {
            json.WriteString("distribution", each.Word);
            json.WriteString("reason", each.Reason);
        });
        json.WriteStrings("warnings", comparison.Warnings);
    });
}
