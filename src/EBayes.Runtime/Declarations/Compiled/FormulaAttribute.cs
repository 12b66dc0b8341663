using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>Carries a declaration's lifted formula to the generator in another assembly, which cannot see its source.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class FormulaAttribute(string text) : Attribute
{
    /// <summary>The declaration. The first line gives the version of the format.</summary>
    public string Text { get; } = text;
}
