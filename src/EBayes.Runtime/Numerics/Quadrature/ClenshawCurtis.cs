namespace EBayes.Quadrature;

/// <summary>The Clenshaw–Curtis rule of 33 points on (0, 1), and the rule of 17 within it.</summary>
/// <remarks>Unlike a Gauss rule it has nodes at the ends, so the two rules disagree about a kink wherever in the panel it lies.</remarks>
internal static class ClenshawCurtis
{
    public const int Points = 33;

    public static readonly double[] Nodes =
        [.. Enumerable.Range(0, Points).Select(k => Math.Pow(double.SinPi(k / (2.0 * (Points - 1))), 2))];

    public static readonly double[] Weights = [.. Enumerable.Range(0, Points).Select(k => Weight(k, Points - 1))];

    public static readonly double[] CoarseWeights =
        [.. Enumerable.Range(0, Points).Select(k => k % 2 == 0 ? Weight(k / 2, Points / 2) : 0)];

    private static double Weight(int node, int intervals) => Chebyshev.Weight(node, intervals + 1) / 2;
}
