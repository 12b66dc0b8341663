using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;

namespace EBayes.Comparing;

/// <summary>A distribution in a comparison.</summary>
internal abstract record Candidate(string Word);

/// <summary>A distribution that does not suit the data, or has no estimate.</summary>
internal sealed record Unranked(string Word, string Reason) : Candidate(Word);

/// <summary>A distribution with its fit.</summary>
/// <param name="Fit">The maximum likelihood fit.</param>
/// <param name="Distance">That fit's distance from the nonparametric estimate.</param>
/// <param name="HasScale">Whether the family gives the same fit in every unit of time.</param>
internal sealed record Ranked(FitResult Fit, double Distance, bool HasScale) : Candidate(Fit.Request.Model.Word)
{
    public int Unknowns { get; } = Fit.Request.Unknowns.Length;

    public double LogLikelihood => Fit.Analysis.LogLikelihood;

    /// <summary>−2 ln L + 2k + 2k(k + 1) / (n − k − 1), where n counts all units, failed or not.</summary>
    public double Aicc => -2 * LogLikelihood + 2 * Unknowns * Units / (Units - Unknowns - 1);

    public double Bic => -2 * LogLikelihood + Unknowns * Math.Log(Units);

    private double Units => Fit.Data.Data.Units;

    public Outcome Estimate(Target target) => Fit.Row(target).Outcome;

    /// <summary>Whether the two AICc differ by rounding alone, as for two spellings of one family.</summary>
    public bool TiesWith(Ranked other) => Math.Abs(Aicc - other.Aicc) < 1e-6 + 1e-12 * Math.Abs(Aicc);
}
