using EBayes.Generators.Algebra;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes the members of a <c>TransformModel</c>. Its formula is computed as it was written.</summary>
internal static class TransformEmitter
{
    public static void WriteMembers(CodeWriter code, Declaration transform)
    {
        Argument argument = transform.Arguments[0];
        code.Line($"public override Domain Domain => Domain.{argument.Domain};");
        code.Gap();
        using (code.Block("public override double Term(double value)"))
        {
            new MemberWriter(code, transform).Formulas(generic: false, "value").Bind(new Variable(argument.Name), "value")
                .Return(transform.Body.ToCanonical());
        }
    }
}
