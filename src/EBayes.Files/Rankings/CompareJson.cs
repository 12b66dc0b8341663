using EBayes.Comparing;
using EBayes.Files.Fits;
using EBayes.Files.Output;
using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Files.Rankings;

/// <summary>A comparison as JSON.</summary>
internal static class CompareJson
{
    public static void Write(TextWriter output, Comparison comparison) => JsonOutput.Write(output, json =>
    {
        FitJson.WriteSample(json, comparison.Data);
        json.WriteString("nonparametric", comparison.Estimate?.Name);
        json.WriteIfPresent("level", comparison.Ranked is [var best, ..] ? best.Fit.Request.Level : null);
        Recommendation? advice = comparison.Recommendation;
        json.WriteString("recommended", advice?.Fit.Word);
        json.WriteObjects("averaged", advice is null ? [] : comparison.Targets, target =>
        {
            Outcome average = advice!.Average(target);
            json.WriteString("target", target.Word);
            json.WriteIfPresent("at", target.Where);
            json.WriteNumberOrNull("value", average.Value);
            json.WriteIfPresent("lower", average.Lower);
            json.WriteIfPresent("upper", average.Upper);
            json.WriteIfPresent("undefined", average.Undefined);
        });
        json.WriteObjects("ranking", comparison.Ranked.Index(), each =>
        {
            json.WriteString("distribution", each.Item.Word);
            foreach ((string name, double value) in CompareFields.Of(comparison, each.Index))
                json.WriteNumberOrNull(name, value);
            if (comparison.Estimate is null)
            {
                json.WriteStrings("regressed", each.Item.Regressed);
                json.WriteStrings("shared", each.Item.Shared);
            }

            json.WriteBoolean("hasScale", each.Item.HasScale);
            json.WriteIfPresent("weight", advice?.Weight(each.Item));
            json.WriteObjects("estimates", each.Item.Fit.Rows, row => FitFields.Write(json, each.Item.Fit, row));
        });
        json.WriteObjects("unranked", comparison.Unranked, each =>
        {
            json.WriteString("distribution", each.Word);
            json.WriteString("reason", each.Reason);
        });
        json.WriteStrings("warnings", Cautions.Of(comparison));
    });
}
