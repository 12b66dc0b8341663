using EBayes.Files.Output;
using EBayes.Words;
using static System.FormattableString;

namespace EBayes.Files.Studies.Tables;

/// <summary>A figure to the digits that its Monte Carlo error supports, followed by that error.</summary>
internal static class MeasureText
{
    private const int MostDigits = 12;

    public static string Of(Measure measure)
    {
        (double value, double error) = measure;
        if (error == 0)
            return double.IsInteger(value) ? Figure.Exact(value) : Figure.Rounded(value);
        if (!double.IsFinite(error))
            return $"{Figure.Rounded(value, 2)} (n/a)";

        // An error that starts with 1 or 2 keeps a second digit, since rounding would change it by up to a half.
        int exponent = Exponent(Math.Max(Math.Abs(value), error));
        int place = Math.Max(Exponent(error / 3), exponent - MostDigits);
        return exponent is < -5 or > 6
            ? Invariant($"{Fixed(value, exponent, place)}e{exponent} ({Fixed(error, exponent, place)}e{exponent})")
            : $"{Fixed(value, 0, place)} ({Fixed(error, 0, place)})";
    }

    /// <summary>The power of ten of the first digit. The nudge keeps 0.003 / 3 from falling below 0.001.</summary>
    private static int Exponent(double size) => (int)Math.Floor(Math.Log10(size) + 1e-12);

    /// <summary>The number rounded to the digit worth 10^place, in units of 10^exponent.</summary>
    private static string Fixed(double number, int exponent, int place)
    {
        double digits = Math.Round(number / Math.Pow(10, exponent) / Math.Pow(10, place - exponent));
        double rounded = digits == 0 ? 0 : digits * Math.Pow(10, place - exponent);
        return rounded.ToString(Invariant($"F{Math.Max(0, exponent - place)}"), System.Globalization.CultureInfo.InvariantCulture);
    }
}
