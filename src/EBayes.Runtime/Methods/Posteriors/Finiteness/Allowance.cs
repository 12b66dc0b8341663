using EBayes.Models;

namespace EBayes.Posteriors.Finiteness;

/// <summary>Bounds a search by counting its work and not its time, so that its verdicts are the same on every machine.</summary>
internal static class Allowance
{
    private const double Operations = 2e9;
    private const int Least = 200;

    /// <summary>How many Newton steps take about a second on this sample, or else the few that a first look needs.</summary>
    public static int Hessians(Likelihood likelihood)
    {
        double size = likelihood.Model.Unknowns.Length + 10;
        return (int)Math.Max(Least, Operations / ((likelihood.Data.Rows + 10 * size) * size * size));
    }
}
