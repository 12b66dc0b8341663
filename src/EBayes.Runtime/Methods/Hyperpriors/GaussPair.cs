using EBayes.Quadrature;

namespace EBayes.Hyperpriors;

/// <summary>A Gauss rule and a smaller one that checks it, side by side so that together they fill whole vectors.</summary>
/// <param name="Nodes">The smaller rule's nodes, then the larger one's.</param>
/// <param name="Weights">The larger rule's weights; 0 at the smaller one's nodes.</param>
/// <param name="Differences">The larger rule's weights less the smaller one's, which give the error estimate.</param>
/// <param name="Smaller">The size of the smaller rule.</param>
internal sealed record GaussPair(double[] Nodes, double[] Weights, double[] Differences, int Smaller)
{
    public static GaussPair Of(GaussRule smaller, GaussRule larger, double lower, double range)
    {
        int split = smaller.Nodes.Length, size = split + larger.Nodes.Length;
        GaussPair pair = new(new double[size], new double[size], new double[size], split);
        for (int i = 0; i < size; i++)
        {
            pair.Nodes[i] = lower + range * (i < split ? smaller.Nodes[i] : larger.Nodes[i - split]);
            pair.Weights[i] = i < split ? 0 : larger.Weights[i - split];
            pair.Differences[i] = i < split ? -smaller.Weights[i] : pair.Weights[i];
        }

        return pair;
    }
}
