using EBayes;
using EBayes.Definitions;

// Inspect: the generator's output is plain C#. This is the kernel that it derived for the set below.
string file = Path.Combine((string)AppContext.GetData("GeneratedCode")!, "BetaEstimators.g.cs");
IEnumerable<string> kernel = File.ReadLines(file)
    .SkipWhile(line => !line.Contains("class Set", StringComparison.Ordinal))
    .TakeWhile(line => !line.Contains("Describe()", StringComparison.Ordinal));
Console.WriteLine($"From {file}:\n\n{string.Join('\n', kernel)}");

// Verify: hold it against equations (4), (12) and (18) of Ziedan and Orabi (2022), worked by hand from the declared survival function.
double[] times = [0.19, 0.78, 0.96, 1.31, 2.78, 3.16, 4.15, 4.67];
const double Units = 12, C = 1.5, S = 0.5;
double r = times.Length;
double t = times.Sum(G) + (Units - r) * G(times[^1]);
double linex = -(r + 0.5) / (S * C)
    * (t * Math.Log((t + S) * (t + C) / (t * (t + S + C))) + S * Math.Log((t + S) / (t + S + C)) + C * Math.Log((t + C) / (t + S + C)));

var fit = BetaEstimators.Estimate(Sample.TypeII(times, (int)Units));
bool agree = Agrees("ML", fit.Mle, r / t)
    & Agrees("E-Bayes, squared", fit.Squared.BetaUniform, (r + 0.5) / S * Math.Log((t + S) / t))
    & Agrees("E-Bayes, LINEX", fit.Linex.BetaUniform, linex);
return agree ? 0 : 1;

static double G(double x) => -Math.Log(InvertedToppLeone.Survival(x, beta: 1));

static bool Agrees(string name, Estimate generated, double byHand)
{
    bool close = Math.Abs(generated.Value / byHand - 1) < 1e-11;
    Console.WriteLine($"{name,-17} generated {generated.Value:F12}, by hand {byHand:F12}: {(close ? "agree" : "DIFFER")}");
    return close;
}

[Estimators<InvertedToppLeone>("beta")]
[WithLoss<Squared>, WithLoss<Linex>(1.5)]
[WithHyperprior<BetaHyperprior, Uniform>(Shape = [2, 2], Rate = [0.5])]
internal static partial class BetaEstimators;
