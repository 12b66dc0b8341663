using System.Globalization;
using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation;

/// <summary>Values for a declaration's variables, at which the compiler tries a formula out.</summary>
internal sealed class Trial
{
    private static readonly double[] Reals = [0.7, 1.6, -0.6, 2, -2.4, 0.05, 25];
    private static readonly double[] Positives = [0.7, 1.6, 0.3, 2, 3.4, 0.05, 25];
    private static readonly double[] Fractions = [0.7, 0.3, 0.5, 0.15, 0.85, 0.05, 0.95];

    private readonly Dictionary<string, double> values;

    private Trial(Dictionary<string, double> values) => this.values = values;

    /// <summary>Choices of the constants within their domains, in which any two constants take every pair of sizes.</summary>
    public static List<Trial> Over(IReadOnlyList<Argument> constants)
    {
        int sizes = Reals.Length;
        int count = constants.Count == 0 ? 1 : constants.Count == 1 ? sizes : sizes * sizes;
        return
        [
            .. Enumerable.Range(0, count).Select(trial => new Trial(Enumerable.Range(0, constants.Count)
                .ToDictionary(i => constants[i].Name, i => Size(constants[i], (trial + i * (trial / sizes)) % sizes, i)))),
        ];
    }

    public static string Show(double value) => value.ToString("G4", CultureInfo.InvariantCulture);

    public static bool Agree(double left, double right) => Math.Abs(left - right) <= 1e-9 * (Math.Abs(left) + Math.Abs(right));

    public Trial With(Variable variable, double value) => new(new(values) { [variable.Name] = value });

    public double Of(Expr expr) => expr.Evaluate(values);

    public override string ToString() => string.Join(", ", values.Select(pair => $"{pair.Key} = {Show(pair.Value)}"));

    /// <summary>Each constant's fractions are its own, so that two constants do not cancel by chance.</summary>
    private static double Size(Argument constant, int index, int position)
    {
        if (constant.Between is var (lower, upper))
            return lower + (upper - lower) * Fractions[index] / (1 + 0.25 * position);
        Domain domain = constant.Domain;
        double size = (domain == Domain.Real ? Reals : domain == Domain.UnitInterval ? Fractions : Positives)[index];
        return size % 1 == 0 ? size : size / (1 + 0.25 * position);
    }
}
