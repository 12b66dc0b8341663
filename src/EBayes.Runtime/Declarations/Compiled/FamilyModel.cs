using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>A compiled family. It has no kernel: its formula is derived anew with each choice of bases.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class FamilyModel : DeclaredModel
{
    /// <summary>The number of distributions that it takes.</summary>
    public abstract int Bases { get; }
}
