using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Derivation.Families;
using EBayes.Generators.Derivation.Losses;
using EBayes.Generators.Derivation.Priors;
using EBayes.Generators.Derivation.Targets;
using EBayes.Generators.Emit.Models;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Driver;

/// <summary>Takes one declaration through derivation and emission. It needs no Roslyn.</summary>
internal static class DeclarationCompiler
{
    public static Output Compile(TypeSite site, Declaration declaration) => Compile(site, declaration, hasThirdOrder: true);

    /// <summary>The same, with or without a distribution's third derivatives. A model without them must be given some.</summary>
    public static Output Compile(TypeSite site, Declaration declaration, bool hasThirdOrder)
    {
        try
        {
            return declaration.Kind switch
            {
                Kind.Distribution => Run(
                    DistributionDeriver.Derive,
                    derived => derived.Faults,
                    (code, derived) => DistributionEmitter.WriteMembers(code, derived, hasThirdOrder)),
                Kind.Family => Run(
                    family => family,
                    FamilyCheck.Faults,
                    (code, family) => code.Line(FormattableString.Invariant($"public override int Bases => {family.Lives};"))),
                Kind.Loss => Run(LossDeriver.Derive, derived => derived.Faults, LossEmitter.WriteMembers),
                Kind.Prior => Run(PriorDeriver.Derive, derived => derived.Faults, PriorEmitter.WriteMembers),
                Kind.Target => Run(TargetDeriver.Derive, derived => derived.Faults, TargetEmitter.WriteMembers),
                Kind.Transform => Run(transform => transform, _ => [], TransformEmitter.WriteMembers),
                _ => Run(HyperpriorDeriver.Derive, derived => derived.Faults, HyperpriorEmitter.WriteMembers),
            };
        }
        catch (FormulaTooLargeException exception)
        {
            return new(site, null, [new(FaultKind.TooLarge, exception.Message)]);
        }

        Output Run<T>(Func<Declaration, T> derive, Func<T, EquatableArray<Fault>> faultsOf, Action<CodeWriter, T> writeMembers)
        {
            T derived = derive(declaration with { Name = ModelEmitter.Stem(declaration.Name) });
            return faultsOf(derived) is { Count: > 0 } faults
                ? new(site, null, faults)
                : new(site, ModelEmitter.Write(site, declaration, code => writeMembers(code, derived)));
        }
    }
}
