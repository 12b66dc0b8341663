using EBayes.Quadrature;

namespace EBayes.Posteriors.Grids;

/// <summary>The accuracy that quadrature is held to, and the ever finer and wider grids that are tried to reach it.</summary>
/// <param name="Tolerance">
/// The relative error allowed in the checking rule, which has twice the spacing. The full rule's is about its square.
/// </param>
/// <param name="EdgeFactor">How many times its own term a line's last node counts as error, for all that lies beyond it.</param>
/// <param name="Step">The first grid's spacing, in widths of the peak.</param>
/// <param name="Depth">How far the first grid follows the log posterior down.</param>
/// <param name="MostNodes">The most nodes on one line.</param>
internal sealed record Precision(double Tolerance, double EdgeFactor, double Step, double Depth, int MostNodes)
{
    public const int Refinements = 5;

    public static Precision OneUnknown { get; } = new(1e-8, 1e4, 1.0 / 3, 40, 1 << 17);

    public static Precision TwoUnknowns { get; } = new(1e-6, 30, 0.5, 28, 1 << 11);

    public Resolution Outer(int refinement) => new(Step / (1 << refinement), Depth * (1 << refinement), Tolerance / 4, MostNodes);

    public Resolution Inner(int refinement) =>
        Outer(refinement) with { Step = refinement == 0 ? Step : Step / 2, MostNodes = MostNodes / 2 };
}
