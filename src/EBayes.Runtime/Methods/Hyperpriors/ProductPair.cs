using EBayes.Arithmetic;

namespace EBayes.Hyperpriors;

/// <summary>
/// The product of two <see cref="GaussPair"/>s, each rule with its like, padded to whole vectors with nodes of no weight.
/// </summary>
internal sealed record ProductPair(double[] Shapes, double[] Rates, double[] Weights, double[] Differences, int Count)
{
    public static ProductPair Of(GaussPair shape, GaussPair rate)
    {
        int size = shape.Nodes.Length, count = shape.Smaller * shape.Smaller + (size - shape.Smaller) * (size - shape.Smaller);
        int padded = Lane.Padded(count), at = 0;
        ProductPair pair = new(new double[padded], new double[padded], new double[padded], new double[padded], count);
        Array.Fill(pair.Shapes, shape.Nodes[0]);
        Array.Fill(pair.Rates, rate.Nodes[0]);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                if (i < shape.Smaller != j < rate.Smaller)
                    continue;
                (pair.Shapes[at], pair.Rates[at], pair.Weights[at]) = (shape.Nodes[i], rate.Nodes[j], shape.Weights[i] * rate.Weights[j]);
                pair.Differences[at++] = shape.Differences[i] * Math.Abs(rate.Differences[j]);
            }
        }

        return pair;
    }
}
