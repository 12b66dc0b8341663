namespace EBayes.Generators.Algebra;

/// <summary>A total order that depends on structure alone, so that generated text is the same in every run.</summary>
internal static class ExprOrder
{
    public static int Compare(Expr left, Expr right)
    {
        if (ReferenceEquals(left, right))
            return 0;

        int order = (left, right) switch
        {
            (Constant a, Constant b) => a.Value.CompareTo(b.Value),
            (Variable a, Variable b) => string.CompareOrdinal(a.Name, b.Name),
            _ when left.Size != right.Size => left.Size - right.Size,
            _ when Rank(left) != Rank(right) => Rank(left) - Rank(right),
            _ => left.Operands.Count - right.Operands.Count,
        };
        for (int i = 0; order == 0 && i < left.Operands.Count; i++)
            order = Compare(left.Operands[i], right.Operands[i]);
        return order;
    }

    private static int Rank(Expr expr) => expr switch
    {
        Constant => 0,
        Variable => 1,
        Power => 2,
        Product => 3,
        Sum => 4,
        _ => 5 + (int)((Call)expr).Function,
    };
}
