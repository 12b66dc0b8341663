namespace EBayes.Compiled;

/// <summary>Recognises a balanced loss, which charges for the distance from a fixed anchor as well as from the truth.</summary>
/// <remarks>
/// Such a loss is least at the truth only if that is the anchor. Otherwise it is least between the two, and costs more there. The last
/// tells it from a mistake such as (d² − θ)², whose minimum is misplaced but free. The generator compiles this file too.
/// </remarks>
/// <param name="loss">L(d, θ).</param>
/// <param name="slope">∂L/∂d at (d, θ).</param>
internal sealed class Balance(Func<double, double, double> loss, Func<double, double, double> slope)
{
    /// <summary>Truths of either sign from 1e-15 to 1e15, rising, and with no round value at which a formula could be singular.</summary>
    private static readonly double[] Ladder =
        [.. Enumerable.Range(-61, 123).Where(i => i != 0).Select(i => Math.Sign(i) * 1.07 * Math.Pow(10, (Math.Abs(i) - 31) / 2.0))];

    /// <summary>The anchor, or NaN if the loss is not balanced.</summary>
    public double Anchor()
    {
        double below = double.NaN;
        foreach (double theta in Ladder)
        {
            double pull = slope(theta, theta);
            if (pull > 0 && !double.IsNaN(below) && Root(d => slope(d, d), below, theta) is var anchor && Holds(anchor))
                return anchor;
            below = pull < 0 ? theta : pull == 0 ? below : double.NaN;
        }

        return double.NaN;
    }

    /// <summary>Whether, for this truth, the loss is least strictly between it and the anchor, and at a cost.</summary>
    public bool Compromises(double anchor, double theta)
    {
        (double lower, double upper) = (Math.Min(anchor, theta), Math.Max(anchor, theta));
        if (!(slope(lower, theta) < 0 && slope(upper, theta) > 0))
            return false;
        double free = loss(anchor, anchor), best = Root(d => slope(d, theta), lower, upper);
        return loss(best, theta) - free > 1e-9 * Math.Abs(loss(theta, theta) - free);
    }

    private bool Holds(double anchor) => new[] { 0.1 * Math.Abs(anchor), 1e-4 * Math.Abs(anchor), 0.1 }
        .Any(step => Compromises(anchor, anchor - step) && Compromises(anchor, anchor + step));

    private static double Root(Func<double, double> rising, double lower, double upper)
    {
        for (int i = 0; i < 60; i++)
        {
            double middle = (lower + upper) / 2;
            (lower, upper) = rising(middle) < 0 ? (middle, upper) : (lower, middle);
        }

        return upper;
    }
}
