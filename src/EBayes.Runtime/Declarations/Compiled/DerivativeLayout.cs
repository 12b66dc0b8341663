namespace EBayes.Compiled;

/// <summary>Where each derivative stands among the sums of a <see cref="DistributionKernel{T}"/> with this many parameters.</summary>
internal readonly record struct DerivativeLayout(int Parameters)
{
    public int Length(int order) => order switch
    {
        0 => 1,
        1 => 1 + Parameters,
        2 => 1 + Parameters + Pairs(Parameters),
        _ => 1 + Parameters + Pairs(Parameters) + Triples(Parameters),
    };

    public static int First(int i) => 1 + i;

    public int Second(int i, int j) => 1 + Parameters + Pairs(Math.Max(i, j)) + Math.Min(i, j);

    public int Third(int i, int j, int k)
    {
        int most = Math.Max(i, Math.Max(j, k));
        int least = Math.Min(i, Math.Min(j, k));
        return Length(2) + Triples(most) + Pairs(i + j + k - most - least) + least;
    }

    private static int Pairs(int n) => n * (n + 1) / 2;

    private static int Triples(int n) => n * (n + 1) * (n + 2) / 6;
}
