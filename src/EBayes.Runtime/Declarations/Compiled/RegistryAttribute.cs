using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>Lists an assembly's declarations. The generator derives one from it and applies it to the assembly.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Assembly)]
public abstract class RegistryAttribute : Attribute
{
    /// <summary>Each declaration's kind and word.</summary>
    public abstract IReadOnlyList<(DeclarationKind Kind, string Word)> Entries { get; }

    /// <summary>Loads the declaration at this index of <see cref="Entries"/>, and no other.</summary>
    public abstract DeclaredModel Load(int index);
}

/// <summary>What a declaration declares.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum DeclarationKind
{
    /// <summary>A <see cref="DistributionModel"/>.</summary>
    Distribution,

    /// <summary>A <see cref="LossModel"/>.</summary>
    Loss,

    /// <summary>A <see cref="PriorModel"/>.</summary>
    Prior,

    /// <summary>A <see cref="HyperpriorModel"/>.</summary>
    Hyperprior,

    /// <summary>A <see cref="TransformModel"/>.</summary>
    Transform,

    /// <summary>A <see cref="FamilyModel"/>.</summary>
    Family,

    /// <summary>A <see cref="TargetModel"/>.</summary>
    Target,
}
