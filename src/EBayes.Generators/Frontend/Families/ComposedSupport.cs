using EBayes.Generators.Algebra;

namespace EBayes.Generators.Frontend.Families;

/// <summary>Finds where a composed distribution lives, from the times at which its family calls the bases.</summary>
internal static class ComposedSupport
{
    /// <summary>The family's observation, confined to where each call lies inside the support of its base.</summary>
    /// <exception cref="CompositionException">No domain and bounds describe that.</exception>
    public static Argument Of(Declaration family, IReadOnlyList<(string Word, Argument Observation)> bases)
    {
        Variable x = new(family.Arguments[0].Name);
        Argument? common = null;
        List<Call> unsure = [];
        foreach (Call call in family.Body.ToCanonical().LifeCalls())
        {
            (Argument own, Argument basis) = (family.Arguments[0], bases[call.Base()].Observation);
            bool isBounded = (basis.Above ?? basis.Below) is not null;
            Argument found;
            if (call.Argument == x && (own.Above is null || basis.Above is null) && (own.Below is null || basis.Below is null))
            {
                Domain domain = own.Domain == Domain.Real || basis.Domain == Domain.UnitInterval ? basis.Domain : own.Domain;
                found = own with { Domain = domain, Above = own.Above ?? basis.Above, Below = own.Below ?? basis.Below };
            }
            else if (isBounded)
            {
                throw Outside(call);
            }
            else if (x - call.Argument is Variable shift && basis.Range == Interval.Positive && (own.Above ?? shift.Name) == shift.Name)
            {
                found = own with { Above = shift.Name };
            }
            else
            {
                unsure.Add(call);
                if (!call.Argument.Contains(x) || call.Argument.LifeCalls().Any())
                    continue;
                found = own.Domain == Domain.Real ? own with { Domain = basis.Domain } : own;
            }

            if (common is not null && (common.Range, common.Above, common.Below) != (found.Range, found.Above, found.Below))
            {
                throw new CompositionException($"{family.Word} needs {string.Join(" and ", bases.Select(each => each.Word))} to have one "
                    + "support, with no parameter of a base at its ends. Choose bases that have, and put any shift outside.");
            }

            common ??= found;
        }

        common ??= family.Arguments[0];
        Assumptions known = (family with { Arguments = [common, .. family.Parameters()] }).Assumptions();
        Call? stray = unsure.Find(call =>
            known.Range(call.Argument) is var range && range.Intersect(bases[call.Base()].Observation.Range) != range);
        return stray is null ? common : throw Outside(stray);

        CompositionException Outside(Call call) => new(
            $"{family.Word} calls {bases[call.Base()].Word} at {TextPrinter.Print(call.Argument)}, which may lie outside its support. "
            + "Choose a base whose support has no such end.");
    }
}
