using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>A compiled transform: a function of one column, for the terms of a regression.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TransformModel : DeclaredModel
{
    /// <summary>The values that the argument may take.</summary>
    public abstract Domain Domain { get; }

    /// <summary>The term for one value of the column. It is not finite where the formula has no value.</summary>
    public abstract double Term(double value);
}
