using EBayes.Data;
using EBayes.Fitting;
using EBayes.Models;
using EBayes.Results;
using EBayes.Structured;

namespace EBayes.Files.Export;

/// <summary>Writes one sample with late entry or cutoffs, such as records, as a plain one in which some counts are negative.</summary>
internal static class RTruncation
{
    public static bool Suits(Model model) => model is StructuredModel
    {
        HasCommonLife: true,
        Structure.Table: { Weights: null } and ({ Entries: null } or { Cutoffs: null }),
    };

    /// <summary>The sample as the likelihood sees it, with a term for each entry or cutoff if the model suits.</summary>
    public static ScreenedData Flatten(FitResult fit)
    {
        if (!Suits(fit.Request.Model))
            return fit.Analysis.Likelihood.Data;

        (UnitTable table, LifeData flat) = (Structure.Of(fit.Request.Model).Table, new());
        foreach ((Observation seen, int row) in fit.Data.Data.Rows)
        {
            (double entry, double cutoff, _) = Sighting.Of(table, row);
            flat.Add(seen);
            if (double.IsFinite(entry) || double.IsFinite(cutoff))
                flat.Add(new(entry, cutoff, -seen.Count));
        }

        ScreenedData screened = new(fit.Request.Model.Life, asPublished: false);
        screened.Load(flat);
        return screened;
    }
}
