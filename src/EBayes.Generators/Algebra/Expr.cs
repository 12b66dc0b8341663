namespace EBayes.Generators.Algebra;

/// <summary>A real-valued formula. A difference is a sum with a factor of −1, and a quotient a product with a power of −1.</summary>
/// <remarks>A constructor keeps what it is given. The operators and factories give the <see cref="Canonical"/> form.</remarks>
internal abstract record Expr
{
    private readonly int hash;

    private protected Expr(int seed, EquatableArray<Expr> operands)
    {
        Operands = operands;
        hash = seed;
        long size = 1;
        for (int i = 0; i < operands.Count; i++)
        {
            hash = unchecked((hash ^ (hash >> 15)) * 1_000_003 + operands[i].hash);
            size += operands[i].Size;
            Depth = Math.Max(Depth, operands[i].Depth + 1);
        }

        Size = (int)Math.Min(size, int.MaxValue);
    }

    public static Expr Zero { get; } = new Constant(0);

    public static Expr One { get; } = new Constant(1);

    public EquatableArray<Expr> Operands { get; }

    /// <summary>The number of nodes when every shared part is written out.</summary>
    public int Size { get; }

    public int Depth { get; }

    public static implicit operator Expr(double value) => new Constant(value);

    public static Expr operator +(Expr left, Expr right) => Canonical.Add([left, right]);

    public static Expr operator -(Expr left, Expr right) => left + -right;

    public static Expr operator *(Expr left, Expr right) => Canonical.Multiply([left, right]);

    public static Expr operator /(Expr left, Expr right) => left * Pow(right, -1);

    public static Expr operator -(Expr value) => -1 * value;

    public static Expr Pow(Expr basis, Expr exponent) => Canonical.Raise(basis, exponent);

    public static Expr Sqrt(Expr value) => Pow(value, 0.5);

    public static Expr Exp(Expr value) => Apply(Function.Exp, value);

    public static Expr Log(Expr value) => Apply(Function.Log, value);

    public static Expr Apply(Function function, params Expr[] arguments) => Canonical.Apply(function, arguments);

    public virtual bool Equals(Expr? other) => ReferenceEquals(this, other) || (hash == other?.hash && ExprOrder.Compare(this, other) == 0);

    public override int GetHashCode() => hash;

    public sealed override string ToString() => TextPrinter.Print(this);
}

internal sealed record Constant(double Value) : Expr(Value == 0 ? 0 : Value.GetHashCode(), default)
{
    public double Value { get; } = Value == 0 ? 0 : Value;

    public bool IsInteger => Value == Math.Floor(Value);
}

internal sealed record Variable(string Name) : Expr(Name.GetHashCode(), default)
{
    public string Name { get; } = Name;
}

internal sealed record Sum(EquatableArray<Expr> Terms) : Expr(1, Terms)
{
    public EquatableArray<Expr> Terms => Operands;
}

internal sealed record Product(EquatableArray<Expr> Factors) : Expr(2, Factors)
{
    public EquatableArray<Expr> Factors => Operands;
}

internal sealed record Power(Expr Base, Expr Exponent) : Expr(3, [Base, Exponent])
{
    public Expr Base => Operands[0];

    public Expr Exponent => Operands[1];
}

internal sealed record Call(Function Function, EquatableArray<Expr> Arguments) : Expr(4 + (int)Function, Arguments)
{
    public Function Function { get; } = Function;

    public EquatableArray<Expr> Arguments => Operands;

    /// <summary>The first argument, which for most functions is the only one.</summary>
    public Expr Argument => Operands[0];
}
