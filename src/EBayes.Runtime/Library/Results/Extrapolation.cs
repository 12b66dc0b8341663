using EBayes.Data;
using EBayes.Requests;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Results;

/// <summary>Warns of a condition that lies far outside the covariates of the data.</summary>
internal static class Extrapolation
{
    /// <summary>The distance beyond a covariate's range, as a share of that range, that counts as far.</summary>
    private const double Far = 0.25;

    public static IEnumerable<string> Warnings(Request request)
    {
        if (request.Model is not StructuredModel { Structure: var structure })
            yield break;
        foreach (UseCondition at in request.Targets.OfType<LocatedTarget>().Select(each => each.Condition).Distinct())
        {
            foreach (int index in structure.Covariates)
            {
                if (at.Table.Variables[index] is not Variable { Numbers: [var value], Codes: null } column)
                    continue;
                IEnumerable<double> values = structure.Table.Variables[index].Numbers!.Take(structure.Table.Rows);
                (double least, double most) = (values.Min(), values.Max());
                if (Math.Max(least - value, value - most) > Far * (most - least))
                {
                    yield return $"{column.Name}={Figure.Exact(value)} is far outside the data, which run from {Figure.Exact(least)} to "
                        + $"{Figure.Exact(most)}. Estimates there are an extrapolation: they rest on the model's form, and their intervals "
                        + "do not allow for that.";
                }
            }
        }
    }
}
