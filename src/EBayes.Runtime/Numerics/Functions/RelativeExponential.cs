using EBayes.Compiled;

namespace EBayes.Functions;

/// <summary>ln((e^z − 1) / z), with its first three derivatives.</summary>
/// <remarks>Near 0 its slope is 1/2 + Σ B₂ₖ · z^(2k − 1) / (2k)!, with the Bernoulli numbers B.</remarks>
internal static class RelativeExponential
{
    /// <summary>B₂ₖ / (2k)!, from k = 1. Where |z| is below 1/4, each term is a six-hundredth of the last.</summary>
    private static ReadOnlySpan<double> Coefficients =>
        [1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600, 1.0 / 47900160, -691.0 / 1307674368000];

    public static T Log<T>(T z, int order) where T : struct, IReal<T>
    {
        T near = T.Abs(z) < 0.25, series = 0;
        if (T.Any(near))
        {
            T square = z * z;
            for (int k = Coefficients.Length; k > (order == 3 ? 1 : 0); k--)
            {
                double factor = order switch { 0 => 0.5 / k, 1 => 1, 2 => 2 * k - 1, _ => (2 * k - 1) * (2 * k - 2) };
                series = T.MultiplyAdd(series, square, Coefficients[k - 1] * factor);
            }

            series = order switch { 0 => 0.5 * z + series * square, 1 => 0.5 + series * z, 2 => series, _ => series * z };
        }

        if (!T.Any(~near))
            return series;
        T size = T.Abs(z), inverse = 1 / size, power = T.Exp(-size), odds = power / (1 - power);
        return T.Choose(near, series, order switch
        {
            0 => T.Choose(z > 1e300, z, (z & z > 0) + T.Log((1 - power) * inverse)),
            1 => T.Choose(z < 0, inverse - odds, 1 - inverse + odds),
            2 => inverse * inverse - odds * (1 + odds),
            _ => Real.Sign(z) * (odds * (1 + odds) * (1 + 2 * odds) - 2 * inverse * inverse * inverse),
        });
    }
}
