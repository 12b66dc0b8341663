using EBayes.Quadrature;

namespace EBayes.Posteriors.Grids;

/// <summary>The accuracy that quadrature is held to, and the ladder of ever finer and wider grids that it climbs to reach it.</summary>
/// <param name="Tolerance">
/// The relative error allowed in the checking rule, which has twice the spacing. The full rule's is about its square.
/// </param>
/// <param name="EdgeFactor">How many times its own term a line's last node counts as error, for all that lies beyond it.</param>
/// <param name="Step">The first grid's spacing, in widths of the peak.</param>
/// <param name="Depth">How far the first grid follows the log posterior down.</param>
/// <param name="MostNodes">The most nodes on one line.</param>
internal sealed record Precision(double Tolerance, double EdgeFactor, double Step, double Depth, int MostNodes)
{
    public const int Levels = 5;

    public static Precision OneUnknown { get; } = new(1e-8, 1e4, 1.0 / 3, 40, 1 << 17);

    public static Precision TwoUnknowns { get; } = new(1e-6, 30, 0.5, 28, 1 << 11);

    public Resolution Outer(int level) => new(Step / (1 << level), Depth * (1 << level), Tolerance / 4, MostNodes);

    public Resolution Inner(int level) => Outer(level) with { Step = level == 0 ? Step : Step / 2, MostNodes = MostNodes / 2 };
}
