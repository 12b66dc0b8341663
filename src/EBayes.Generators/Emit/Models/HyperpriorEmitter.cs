using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Priors;
using EBayes.Generators.Emit.Text;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes the members of a <c>HyperpriorModel</c>.</summary>
internal static class HyperpriorEmitter
{
    public static void WriteMembers(CodeWriter code, HyperpriorDerivation hyperprior)
    {
        MemberWriter members = new(code, hyperprior.Declaration);
        members.Doc(hyperprior.Steps[0]);
        using (code.Method($"public override double LogDensity(double logU, double logComplement, {members.Span})"))
        {
            if (hyperprior.NearZero == hyperprior.NearOne)
            {
                Return(hyperprior.NearZero);
                return;
            }

            code.Line("// What vanishes at an end is computed from the distance to that end.");
            using (code.Block("if (logU < logComplement)"))
                Return(hyperprior.NearZero);
            using (code.Block("else"))
                Return(hyperprior.NearOne);
        }

        void Return(Expr logDensity) => members.Formulas(generic: false, "logU", "logComplement")
            .Bind(HyperpriorDerivation.LogU, "logU").Bind(HyperpriorDerivation.LogComplement, "logComplement").Return(logDensity);
    }
}
