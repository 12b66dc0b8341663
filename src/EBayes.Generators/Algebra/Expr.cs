namespace EBayes.Generators.Algebra;

/// <summary>A real-valued formula. A difference is a sum with a factor of −1, and a quotient a product with a power of −1.</summary>
internal abstract record Expr;

internal sealed record Constant(double Value) : Expr;

internal sealed record Variable(string Name) : Expr;

internal sealed record Sum(EquatableArray<Expr> Terms) : Expr;

internal sealed record Product(EquatableArray<Expr> Factors) : Expr;

internal sealed record Power(Expr Base, Expr Exponent) : Expr;

internal sealed record Call(Function Function, EquatableArray<Expr> Arguments) : Expr;
