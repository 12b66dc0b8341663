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
        new("coverage", Measures.Intervals),
        new("width", Measures.Intervals),
        new("efficiency", Measures.Efficiency));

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
