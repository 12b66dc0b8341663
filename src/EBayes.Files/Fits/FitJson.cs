using System.Text.Json;
using EBayes.Data;
using EBayes.Files.Output;
using EBayes.Fitting;
using EBayes.Hypotheses;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits;

/// <summary>A fit as JSON.</summary>
internal static class FitJson
{
    public static void Write(TextWriter output, FitResult fit, string distribution, IEnumerable<string> warnings) =>
        JsonOutput.Write(output, json => WriteFields(json, fit, distribution, warnings));

    /// <summary>The units of each kind, and how the file was read.</summary>
    public static void WriteSample(Utf8JsonWriter json, LifeSample file)
    {
        LifeData data = file.Data;
        json.WriteNumber("units", (long)data.Units);
        json.WriteNumber("failures", (long)data.Failures.Units);
        json.WriteNumber("rightCensored", (long)data.RightCensored.Units);
        json.WriteNumber("leftCensored", (long)data.LeftCensored.Units);
        json.WriteNumber("intervalCensored", (long)data.IntervalUnits);
        json.WriteStrings("reading", file.Reading);
    }

    private static void WriteFields(Utf8JsonWriter json, FitResult fit, string distribution, IEnumerable<string> warnings)
    {
        json.WriteString("distribution", distribution);
        WriteSample(json, fit.Data);
        json.WriteNumberOrNull("logLikelihood", fit.Analysis.LogLikelihood);
        json.WriteNumber("level", fit.Request.Level);
        json.WriteObjects("estimates", fit.Rows, row => FitFields.Write(json, fit, row));
        WriteCovariance(json, fit);
        if (fit.Tests.Count > 0)
            json.WriteObjects("tests", fit.Tests, test => WriteTest(json, test));
        if (fit.Request.Methods.Contains(Method.EmpiricalBayes))
        {
            json.WriteObjects("chosenPriors", fit.ChosenPriors, each =>
            {
                json.WriteString("hyperprior", each.Hyperprior.Word);
                json.WriteString("parameter", each.Name);
                json.WriteString("prior", Phrase.Write(each.Prior.Model.Word, each.Prior.Constants));
            });
        }

        ChainJson.Write(json, fit);
        json.WriteStrings("warnings", warnings);
    }

    /// <summary>The inverse of the observed information, by rows in the order of the unknowns.</summary>
    private static void WriteCovariance(Utf8JsonWriter json, FitResult fit)
    {
        int[] unknowns = fit.Request.Unknowns;
        json.WriteStrings("unknowns", unknowns.Select(i => fit.Request.Model.Parameters[i].Name));
        if (!fit.Analysis.Fit.Exists)
        {
            json.WriteNull("covariance");
            return;
        }

        json.WriteStartArray("covariance");
        foreach (int i in unknowns)
        {
            json.WriteStartArray();
            foreach (double entry in unknowns.Select(j => fit.Analysis.Fit.Covariance(Math.Max(i, j), Math.Min(i, j))))
            {
                if (double.IsFinite(entry))
                    json.WriteNumberValue(entry);
                else
                    json.WriteNullValue();
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static void WriteTest(Utf8JsonWriter json, LikelihoodRatio test)
    {
        json.WriteString(test.IsOfSharing ? "shared" : "term", test.Subject);
        json.WriteNumberOrNull("statistic", test.Statistic);
        json.WriteNumber("degreesOfFreedom", test.Degrees);
        json.WriteNumberOrNull("pValue", test.PValue);
        json.WriteIfPresent("undefined", double.IsNaN(test.Statistic) ? LikelihoodRatio.NoMaximum : null);
    }
}
