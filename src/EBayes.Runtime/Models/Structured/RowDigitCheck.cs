using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.OneSample;

namespace EBayes.Structured;

/// <summary>
/// Checks that a formula which may cancel still has digits, in the rows that lie furthest out in their own distributions.
/// </summary>
internal sealed class RowDigitCheck(StructuredModel model)
{
    private readonly DigitCheck check = new(model.Distribution);
    private readonly UnitLife unit = new(model.Structure);
    private readonly LifeData row = new();
    private readonly ScreenedData screened = new(model.Life, asPublished: false);

    public bool Passes(ScreenedData sample, ReadOnlySpan<double> point)
    {
        bool passes = true;
        for (Term term = Term.Density; term <= Term.Cdf; term++)
        {
            WeightedTimes list = sample[term];
            ((double Hazard, int Row) least, (double Hazard, int Row) most) = ((double.PositiveInfinity, 0), (double.NegativeInfinity, 0));
            for (int i = 0; i < list.Count; i++)
            {
                unit.Place(list.PatternAt(i), point);
                double hazard = unit.Hazard(list.Times[i]);
                (least, most) = (hazard >= least.Hazard ? least : (hazard, i), hazard <= most.Hazard ? most : (hazard, i));
            }

            passes &= list.Count == 0 || (Passes(term, list, least.Row, point) && Passes(term, list, most.Row, point));
        }

        return passes;
    }

    private bool Passes(Term term, WeightedTimes list, int index, ReadOnlySpan<double> point)
    {
        double time = list.Times[index];
        row.Clear();
        row.Add(new(term == Term.Cdf ? double.NegativeInfinity : time, term == Term.Survival ? double.PositiveInfinity : time));
        screened.Load(row);
        unit.Place(list.PatternAt(index), point);
        bool passes = true;
        for (int first = 0, size = model.Distribution.Parameters.Count; first < unit.Parameters.Length; first += size)
            passes &= check.Passes(screened, unit.Parameters.Slice(first, size));
        return passes;
    }
}
