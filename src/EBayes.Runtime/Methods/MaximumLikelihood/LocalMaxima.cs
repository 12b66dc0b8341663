namespace EBayes.MaximumLikelihood;

/// <summary>A few distinct maxima of a function of this many parameters, with the standard errors at each.</summary>
internal sealed class LocalMaxima(int parameters)
{
    private const int Most = 3;

    private readonly double[] points = new double[Most * parameters];
    private readonly double[] errors = new double[Most * parameters];

    public int Count { get; private set; }

    /// <summary>Whether a point is a known maximum, to a tenth of each of its standard errors.</summary>
    public static bool Coincide(ReadOnlySpan<double> point, ReadOnlySpan<double> maximum, ReadOnlySpan<double> covariance)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if (Math.Abs(point[i] - maximum[i]) > 0.1 * Math.Sqrt(covariance[i * (point.Length + 1)]))
                return false;
        }

        return true;
    }

    public ReadOnlySpan<double> Point(int index) => points.AsSpan(index * parameters, parameters);

    public double Value(int index, int parameter) => points[index * parameters + parameter];

    public double Error(int index, int parameter) => errors[index * parameters + parameter];

    public void Clear() => Count = 0;

    public void Add(ReadOnlySpan<double> point, ReadOnlySpan<double> covariance)
    {
        for (int index = 0; index < Count; index++)
        {
            if (Coincide(Point(index), point, covariance))
                return;
        }

        if (Count == Most)
            return;
        for (int i = 0; i < parameters; i++)
            (points[Count * parameters + i], errors[Count * parameters + i]) = (point[i], Math.Sqrt(covariance[i * (parameters + 1)]));
        Count++;
    }
}
