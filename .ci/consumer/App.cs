// The main job, as a user of the package would write it. Each figure is held against a formula worked by hand, or against R.
using EBayes;
using EBayes.Definitions;
using EBayes.Fitting;
using static System.Math;

double[] hours = [12.5, 24.4, 58.2, 68.0, 69.1, 95.5, 96.6, 97.0, 114.2, 123.1, 125.6, 152.7];
const int Units = 20, R = 12;
const double Scale = 100;
Sample sample = Sample.TypeII(hours, Units);
Prior prior = GammaPrior.With(shape: 2, rate: 1);

// The likelihood is alpha^R · exp(−alpha · total), so the posterior is Gamma(R + 2, total + 1).
double total = hours.Sum(Term) + (Units - R) * Term(hours[^1]);
var fit = AlphaEstimators.Estimate(sample, Scale, prior);
Check("ML", fit.Mle.Value, R / total, 1e-12);
Check("Bayes, LINEX", fit.Linex.Bayes.Value, (R + 2) / 1.5 * Log(1 + 1.5 / (total + 1)), 1e-12);
Check("E-Bayes", fit.Squared.UniformUniform.Value, (R + 0.5) / 2 * Log(1 + 2 / total), 1e-10);

Estimate chain = AlphaChain.Estimate(sample, Scale, prior).Squared.Mcmc;
Check("MCMC", chain.Value, (R + 2) / (total + 1), 5 * chain.MonteCarloError!.Value);

// From survreg in R's survival package.
var weibull = WeibullFit.Estimate(sample);
Check("Weibull shape", weibull.Shape.Mle.Value, 1.646599559, 1e-7);
Check("Weibull scale", weibull.Scale.Mle.Value, 162.2173942, 1e-5);

// The same, chosen at run time: by a word, and by a type.
Check("Weibull shape by word", Catalogue.BuiltIn["weibull"].Fit(sample)["shape"].Value, 1.646599559, 1e-7);
FitOptions options = new FitOptions().WithKnown("scale", Scale).WithPrior("alpha", prior).WithLoss<Degroot>();
Check("Bayes by type", Distribution.Of<SquareLomax>().Fit(sample, options).By(Method.Bayes)["alpha"].Value, (R + 3) / (total + 1), 1e-12);

Measure mse = AlphaEstimators.Simulate(Plan.TypeII(Units, R), alpha: 2, Scale, prior, replications: 200_000).Mle.Mse!.Value;
Check("MSE of ML", mse.Value, 4.0 * (R + 2) / ((R - 1) * (R - 2)), 0.02);

static double Term(double x) => Log(1 + Pow(x / Scale, 2));

static void Check(string name, double actual, double expected, double within)
{
    bool close = Abs(actual - expected) <= within;
    Console.WriteLine($"{name}: {actual} {(close ? "agrees with" : "DIFFERS from")} {expected}");
    if (!close)
        Environment.ExitCode = 1;
}

/// <summary>A distribution that EBayes does not have.</summary>
[Distribution]
internal sealed partial class SquareLomax
{
    public static double Survival([Positive] double x, [Positive] double alpha, [Positive] double scale)
        => Pow(1 + Pow(x / scale, 2), -alpha);
}

[Estimators<SquareLomax>("alpha")]
[WithLoss<Squared>, WithLoss<Linex>(1.5)]
[WithHyperprior<Uniform, Uniform>(Rate = [2])]
internal static partial class AlphaEstimators;

[Estimators<SquareLomax>("alpha", Details = true)]
[WithMethod(Method.Mcmc), WithLoss<Squared>]
internal static partial class AlphaChain;

[Estimators<Weibull>]
internal static partial class WeibullFit;
