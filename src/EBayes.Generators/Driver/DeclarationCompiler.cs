using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation;
using EBayes.Generators.Emit;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Driver;

/// <summary>Takes one declaration through derivation and emission. It needs no Roslyn.</summary>
internal static class DeclarationCompiler
{
    public static Output Compile(TypeSite site, Declaration declaration)
    {
        Declaration named = declaration with { Name = ModelEmitter.Stem(declaration.Name) };
        (EquatableArray<Fault> faults, Action<CodeWriter> writeMembers) = declaration.Role.ToKind() switch
        {
            Kind.Distribution => Distribution(named),

            Kind.Loss => Loss(named),

            Kind.Prior => Prior(named),

            _ => Hyperprior(named),
        };
        return new(site, faults.Count == 0 && writeMembers is not null ? ModelEmitter.Write(site, declaration, writeMembers) : null, faults);
    }

    private static (EquatableArray<Fault>, Action<CodeWriter>) Distribution(Declaration declaration)
    {
        _ = declaration;
        return default;
    }

    private static (EquatableArray<Fault>, Action<CodeWriter>) Loss(Declaration declaration)
    {
        _ = declaration;
        return default;
    }

    private static (EquatableArray<Fault>, Action<CodeWriter>) Prior(Declaration declaration)
    {
        _ = declaration;
        return default;
    }

    private static (EquatableArray<Fault>, Action<CodeWriter>) Hyperprior(Declaration declaration)
    {
        _ = declaration;
        return default;
    }
}
