using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Derivation.Losses;
using EBayes.Generators.Derivation.Priors;
using EBayes.Generators.Emit;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Driver;

/// <summary>Takes one declaration through derivation and emission. It needs no Roslyn.</summary>
internal static class DeclarationCompiler
{
    public static Output Compile(TypeSite site, Declaration declaration)
    {
        try
        {
            return DeriveAndWrite(site, declaration);
        }
        catch (FormulaTooLargeException exception)
        {
            return new(site, null, [new(FaultKind.TooLarge, exception.Message)]);
        }
    }

    private static Output DeriveAndWrite(TypeSite site, Declaration declaration)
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
        DistributionDerivation derivation = DistributionDeriver.Derive(declaration);
        return (derivation.Faults, code => DistributionEmitter.WriteMembers(code, derivation));
    }

    private static (EquatableArray<Fault>, Action<CodeWriter>) Loss(Declaration declaration)
    {
        LossDerivation derivation = LossDeriver.Derive(declaration);
        return (derivation.Faults, code => LossEmitter.WriteMembers(code, derivation));
    }

    private static (EquatableArray<Fault>, Action<CodeWriter>) Prior(Declaration declaration)
    {
        PriorDerivation derivation = PriorDeriver.Derive(declaration);
        return (derivation.Faults, code => PriorEmitter.WriteMembers(code, derivation));
    }

    private static (EquatableArray<Fault>, Action<CodeWriter>) Hyperprior(Declaration declaration)
    {
        HyperpriorDerivation derivation = HyperpriorDeriver.Derive(declaration);
        return (derivation.Faults, code => HyperpriorEmitter.WriteMembers(code, derivation));
    }
}
