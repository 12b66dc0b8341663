using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>What a study measures besides bias and MSE.</summary>
[Flags]
internal enum Measures
{
    None = 0,
    Rmse = 1,
    MeanAbsoluteError = 2,
    Risk = 4,
    Intervals = 8,
    Efficiency = 16,
    PosteriorRisk = 32,
    PosteriorMse = 64,
}

/// <summary>Reads the key <c>measures</c>.</summary>
internal static class MeasureWords
{
    private static readonly Vocabulary<Measures> Words = new(
        "measure",
        new("bias", Measures.None),
        new("mse", Measures.None),
        new("rmse", Measures.Rmse),
        new("mae", Measures.MeanAbsoluteError),
        new("risk", Measures.Risk),
        new("posterior-risk", Measures.PosteriorRisk),
        new("e-mse", Measures.PosteriorMse),
        new("coverage", Measures.Intervals),
        new("width", Measures.Intervals),
        new("efficiency", Measures.Efficiency));

    /// <summary>The request that gives the measures.</summary>
    /// <exception cref="EBayesException">Its methods cannot.</exception>
    public static Request Serve(this Measures measures, StudyFile file, Request request)
    {
        bool risks = (measures & (Measures.PosteriorRisk | Measures.PosteriorMse)) != 0;
        if (risks && !request.Methods.Any(MethodKinds.HasPosterior))
            throw file["measures"]!.Error("e-mse and posterior-risk need a method with a posterior, such as bayes or e-bayes.");
        if (measures.HasFlag(Measures.Risk) && request.HasBalancedLoss && !request.Methods.Contains(Method.Mle))
            throw file["measures"]!.Error("the risk under a balanced loss needs each sample's ML estimate. Add mle to the methods.");
        return request with { Risks = risks };
    }

    public static Measures Read(StudyFile file)
    {
        Measures measures = file.Words("intervals").Length > 0 ? Measures.Intervals : Measures.None;
        foreach (Word word in file.Words("measures"))
            measures |= word.Read(Words.Read);
        return measures.HasFlag(Measures.Efficiency) && file["reference"] is null
            ? throw file["measures"]!.Error("efficiency needs an estimator to compare with. Add reference = \"mle\", or another.")
            : measures;
    }
}
