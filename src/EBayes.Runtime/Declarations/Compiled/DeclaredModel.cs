using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>A declaration as the generator compiled it. Its class exposes it as the static property <c>Compiled</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class DeclaredModel
{
    private protected DeclaredModel()
    {
    }

    /// <summary>The name in flags, study files and output.</summary>
    public abstract string Word { get; }

    /// <summary>The first paragraph of the declaration's doc comment.</summary>
    public abstract string Summary { get; }

    /// <summary>The lifted declaration, in the versioned text form that its generated attribute also holds.</summary>
    public abstract string Formula { get; }

    /// <summary>A distribution's parameters, or the constants of a loss, prior or hyperprior.</summary>
    public abstract IReadOnlyList<Parameter> Parameters { get; }
}
