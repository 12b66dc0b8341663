using EBayes.Requests;
using EBayes.Results;
using EBayes.Structured;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Comparing;

/// <summary>A distribution in a comparison.</summary>
internal abstract record Candidate(string Word);

/// <summary>A distribution that does not suit the data, or has no estimate.</summary>
internal sealed record Unranked(string Word, string Reason) : Candidate(Word);

/// <summary>A distribution that is yet to be fitted.</summary>
internal sealed record Entrant(Request Request) : Candidate(Request.Model.Word);

/// <summary>A distribution with its fit.</summary>
/// <param name="Fit">The maximum likelihood fit.</param>
/// <param name="Distance">That fit's distance from the nonparametric estimate or, where units differ, that of its residuals.</param>
/// <param name="HasScale">Whether the family gives the same fit in every unit of time.</param>
internal sealed record Ranked(FitResult Fit, double Distance, bool HasScale) : Candidate(Fit.Request.Model.Word)
{
    public int Unknowns { get; } = Fit.Request.Unknowns.Length;

    public double LogLikelihood => Fit.Analysis.LogLikelihood;

    /// <summary>−2 ln L + 2k + 2k(k + 1) / (n − k − 1), where n counts all units, failed or not.</summary>
    public double Aicc => -2 * LogLikelihood + 2 * Unknowns * Units / (Units - Unknowns - 1);

    public double Bic => -2 * LogLikelihood + Unknowns * Math.Log(Units);

    private double Units => Fit.Data.Data.Units;

    /// <summary>The B10 life at each condition, level or cause.</summary>
    public Outcome[] Lives => [.. Fit.Rows.Where(row => row.Estimator.Target.Word == BLife.B10.Word).Select(row => row.Outcome)];

    /// <summary>The names of the parameters that have a regression.</summary>
    public string[] Regressed => Named(source => source.Predictor is not null);

    /// <summary>The names of those that all levels share.</summary>
    public string[] Shared => Named(source => source.IsShared);

    public Outcome Estimate(Target target) =>
        Fit.Rows.FirstOrDefault(row => row.Estimator.Target == target)?.Outcome ?? Outcome.None("the model has no such target");

    /// <summary>The fitted distribution or, where units differ, the word with what is regressed and shared.</summary>
    public string Describe()
    {
        static string[] Part(string[] names, string verb) => names.Length == 0 ? [] : [$"{Names.All(names)} {verb}"];
        return Fit.Fitted?.ToString()
            ?? ((string[])[.. Part(Regressed, "regressed"), .. Part(Shared, "shared")] is [_, ..] parts ? $"{Word} with {Names.All(parts)}"
                : Word);
    }

    /// <summary>Whether the two AICc differ by rounding alone, as for two spellings of one family.</summary>
    public bool TiesWith(Ranked other) => Math.Abs(Aicc - other.Aicc) < 1e-6 + 1e-12 * Math.Abs(Aicc);

    private string[] Named(Func<Source, bool> has) => Fit.Request.Model is StructuredModel { Structure: var structure }
        ? [.. structure.Distribution.Parameters.Where((_, j) => has(structure.Sources[j])).Select(parameter => parameter.Name)]
        : [];
}
