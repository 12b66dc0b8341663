using EBayes.Arithmetic;

namespace EBayes.Hyperpriors;

/// <summary>A rule over all of a hyperprior's constants and one that checks it, padded to whole vectors with nodes of no weight.</summary>
/// <param name="Constants">For each constant, its value at each node.</param>
/// <param name="Weights">The rule's weights.</param>
/// <param name="Differences">The weights that give the difference from the check.</param>
/// <param name="Count">The number of nodes.</param>
internal sealed record ProductPair(double[][] Constants, double[] Weights, double[] Differences, int Count)
{
    /// <summary>Whether the check is no worse than the rule, so that the difference is an error and no mere bound.</summary>
    public bool IsSample { get; private init; }

    /// <summary>The product of two <see cref="GaussPair"/>s, each rule with its like.</summary>
    public static ProductPair Of(GaussPair first, GaussPair second)
    {
        int count = first.Smaller * second.Smaller + (first.Nodes.Length - first.Smaller) * (second.Nodes.Length - second.Smaller), at = 0;
        ProductPair pair = Blank([first.Nodes[0], second.Nodes[0]], count);
        for (int i = 0; i < first.Nodes.Length; i++)
        {
            for (int j = 0; j < second.Nodes.Length; j++)
            {
                if (i < first.Smaller != j < second.Smaller)
                    continue;
                (pair.Constants[0][at], pair.Constants[1][at]) = (first.Nodes[i], second.Nodes[j]);
                pair.Weights[at] = first.Weights[i] * second.Weights[j];
                pair.Differences[at++] = first.Differences[i] * Math.Abs(second.Differences[j]);
            }
        }

        return pair;
    }

    /// <summary>
    /// Two Latin hypercubes of this size, for more constants than a product could cover. They are all but exact for a sum of functions
    /// of one constant each.
    /// </summary>
    public static ProductPair Latin(HyperRule[] rules, int size)
    {
        ProductPair pair = Blank([.. rules.Select(rule => rule.Mean)], 2 * size) with { IsSample = true };
        Random order = new(1);
        foreach ((HyperRule rule, double[] values) in rules.Zip(pair.Constants))
        {
            for (int start = 0; start < pair.Count; start += size)
            {
                rule.Stratify(values.AsSpan(start, size));
                order.Shuffle(values.AsSpan(start, size));
            }
        }

        for (int i = 0; i < pair.Count; i++)
            (pair.Weights[i], pair.Differences[i]) = (0.5 / size, (i < size ? 0.5 : -0.5) / size);
        return pair;
    }

    public Span<double> Node(int node, Span<double> into)
    {
        for (int i = 0; i < Constants.Length; i++)
            into[i] = Constants[i][node];
        return into;
    }

    private static ProductPair Blank(double[] filling, int count) => new(
        Array.ConvertAll(filling, value => Enumerable.Repeat(value, Lane.Padded(count)).ToArray()),
        new double[Lane.Padded(count)], new double[Lane.Padded(count)], count);
}
