namespace EBayes.Generators.Algebra;

/// <summary>x^Power · e^(Rate · x) · (ln x)^Logs. A gamma distribution has the expectation of any such term in closed form.</summary>
internal sealed record Monomial(Expr Power, Expr Rate, int Logs)
{
    public static Monomial One { get; } = new(Expr.Zero, Expr.Zero, 0);

    public static Monomial Identity { get; } = One with { Power = Expr.One };

    public static Monomial Logarithm { get; } = One with { Logs = 1 };

    /// <summary>Whether this is x^p for some p other than 0.</summary>
    public bool IsPower => Power != Expr.Zero && Rate == Expr.Zero && Logs == 0;

    /// <summary>Whether this is e^(qx) for some q other than 0.</summary>
    public bool IsExponential => Power == Expr.Zero && Rate != Expr.Zero && Logs == 0;

    public static Monomial operator *(Monomial left, Monomial right) =>
        new(left.Power + right.Power, left.Rate + right.Rate, left.Logs + right.Logs);

    public static Monomial operator /(Monomial left, Monomial right) =>
        new(left.Power - right.Power, left.Rate - right.Rate, left.Logs - right.Logs);

    public Expr At(Expr x) => Expr.Pow(x, Power) * Expr.Exp(Rate * x) * Expr.Pow(Expr.Log(x), Logs);

    /// <summary>The x at which this has the given value, or null if it mixes powers, exponentials and logarithms.</summary>
    public Expr? Invert(Expr value) =>
        IsPower ? Expr.Pow(value, 1 / Power)
        : IsExponential ? Expr.Log(value) / Rate
        : this == Logarithm ? Expr.Exp(value)
        : null;
}
