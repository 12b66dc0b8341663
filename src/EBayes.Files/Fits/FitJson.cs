using System.Text.Json;
using EBayes.Data;
using EBayes.Files.Output;
using EBayes.Fitting;
using EBayes.Results;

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
        ChainJson.Write(json, fit);
        json.WriteStrings("warnings", warnings);
    }
}
