namespace EBayes.Hyperpriors;

/// <summary>The two constants of each term of a hyperprior, for the one or two unknowns that quadrature takes.</summary>
internal readonly record struct PriorConstants(double A, double B, double C = 0, double D = 0)
{
    /// <summary>Stands for a mixture over the constants.</summary>
    public static PriorConstants Mixed => new(double.NaN, double.NaN);

    public bool IsMixed => double.IsNaN(A);

    public (double A, double B) this[int term] => term == 0 ? (A, B) : (C, D);

    public static PriorConstants Of(ReadOnlySpan<double> list) =>
        list.Length == 2 ? new(list[0], list[1]) : new(list[0], list[1], list[2], list[3]);
}
