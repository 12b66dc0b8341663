using EBayes.Definitions;
using EBayes.Runtime.Tests.Inference;
using static System.Math;

namespace EBayes.Runtime.Tests.Papers;

public class ZiedanOrabiTests
{
    private const double R = 12, T = 6.5, S = 0.5, C = 1.5;

    [Fact]
    public void The_printed_estimators_are_right()
    {
        var fit = ZiedanOrabi2022.Estimate(new Statistic(12, T), GammaPrior.With(0.5, 0.25));
        double log = Log((T + S) / T);
        Ask.Near(R / T, fit.Mle.Value);
        Ask.Near((R + 0.5) / (T + 0.25), fit.Squared.Bayes.Value);
        Ask.Near((R + 0.5) / S * log, fit.Squared.BetaUniform.Value);
        Ask.Near(2 / (S * S) * (R + 0.5) * ((T + S) * log - S), fit.Squared.BetaDecreasing.Value);
        Ask.Near(2 / (S * S) * (R + 7.0 / 15) * (S - T * log), fit.Squared.ToppLeoneIncreasing.Value);
        double bracket = T * Log((T + S) * (T + C) / (T * (T + S + C))) + S * Log((T + S) / (T + S + C)) + C * Log((T + C) / (T + S + C));
        Ask.Near(-(R + 0.5) / (S * C) * bracket, fit.Linex.BetaUniform.Value);
    }

    [Fact]
    public void Equation_9_belongs_to_the_loss_with_a_plus_sign_in_its_exponent()
    {
        Ask.Near(Exp(C * 0.5) - C * 0.5 - 1, Linex.Loss(2.5, 2, C));
        Ask.Near(
            -(R + 0.5) / C * Log((T + 0.25) / (T + 0.25 + C)),
            ZiedanOrabi2022.Estimate(new Statistic(12, T), GammaPrior.With(0.5, 0.25)).Linex.Bayes.Value);
    }
}
