using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Functions;
using EBayes.Models;

namespace EBayes.Targets;

/// <summary>How a function of a distribution's one unknown follows the multiplier m of that unknown's exponential form.</summary>
/// <param name="Tail">The tail that has the form; null if neither has.</param>
/// <param name="Link">How the function depends on m.</param>
/// <param name="IsMonotone">Whether it only rises or only falls.</param>
internal sealed record FormDependence(Tail? Tail, FormLink Link, bool IsMonotone)
{
    /// <summary>The unknown goes this many halves of a unit each way, on its unconstrained scale.</summary>
    private const int Steps = 120;

    /// <summary>Tries the function over 52 powers of ten. A link is taken to hold only if it gives one κ throughout.</summary>
    public static FormDependence Of(TargetFunction function, Life life)
    {
        int unknown = Array.FindIndex(life.Known, double.IsNaN);
        int form = life.Distribution.Forms.ToList().FindIndex(each => each.Parameter == unknown);
        if (form < 0 || life.Known.Count(double.IsNaN) > 1)
            return new(null, FormLink.Other, false);

        double[] point = [.. life.Known];
        List<(double LogMultiplier, double Working)> trials = [];
        for (int step = -Steps; step <= Steps; step++)
        {
            point[unknown] = life.Distribution.Parameters[unknown].Range.FromFree(step / 2.0);
            trials.Add((
                life.Distribution.Kernel<Scalar>().Form(form).LogMultiplier(Lane.Vectors<Scalar>(point.AsSpan())).Value,
                function.IsPositive ? function.LogValue(point) : function.Value(point)));
        }

        int[] moves = [.. trials.Zip(trials.Skip(1), (first, second) => Move(first.Working, second.Working)).Where(move => move != 0)];
        FormLink link = !function.IsPositive ? FormLink.Other
            : HasOneKappa(log => log) ? FormLink.Proportional
            : HasOneKappa(log => Math.Log(-log)) ? FormLink.Decay
            : HasOneKappa(log => Math.Log(-LogSpace.Complement(log))) ? FormLink.Saturation : FormLink.Other;
        return new(life.Distribution.Forms[form].Tail, link, moves.Distinct().Count() == 1);

        // A value that has rounded to 0 or 1 says nothing. One that is no number rules the link out.
        bool HasOneKappa(Func<double, double> logProduct)
        {
            double[] logs =
                [.. from trial in trials where Math.Abs(trial.Working) is not (< 1e-290 or > 1e290)
                    select logProduct(trial.Working) - trial.LogMultiplier];
            return logs.Length > Steps / 4 && Array.TrueForAll(logs, log => Math.Abs(log - logs[0]) < 1e-11);
        }
    }

    private static int Move(double from, double to) =>
        Math.Abs(to - from) > 1e-12 * Math.Min(Math.Abs(from), Math.Abs(to)) ? to.CompareTo(from) : 0;
}
