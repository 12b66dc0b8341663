using EBayes.Generators.Derivation.Sets;
using EBayes.Generators.Emit.Sets;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;

namespace EBayes.Generators.Driver;

/// <summary>Takes one estimator set through derivation and emission.</summary>
internal static class SetCompiler
{
    /// <remarks>
    /// A declaration with a fault has no model for the set to name. It reports the fault itself, so the set says nothing more.
    /// </remarks>
    public static Output Compile(TypeSite site, SetDeclaration set) =>
        set.References.Distinct().All(reference => reference.Site is null
            || DeclarationCompiler.Compile(reference.Site, reference.Declaration).Source is not null)
            ? new(site, set.Model is null ? SetEmitter.Write(site, set, SetDeriver.Derive(set)) : ModelSetEmitter.Write(site, set))
            : new(site, null);
}
