using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Functions;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Finiteness;
using EBayes.Posteriors.Grids;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Posteriors.Marginals;

/// <summary>The posterior of a parameter that is Beta(A, B). What has no closed form goes to quadrature.</summary>
internal sealed class BetaPosterior(GridSequence sequence, Estimand estimand) : TargetPosterior(sequence, estimand)
{
    public double A { get; set; }

    public double B { get; set; }

    public bool IsProper => A > 0 && B > 0;

    public override bool HasClosedDistribution => true;

    public override bool IsFinite(Moment moment) => A + moment.Power > 0;

    public override Computation How(Decision decision)
    {
        foreach (Moment moment in decision.Moments)
        {
            if (!IsPower(moment))
                return Computation.Quadrature;
        }

        return decision.Rule == RuleKind.Numerical ? Computation.NumericalMinimum : Computation.ClosedForm;
    }

    public override string? Caution(Question question) => How(question.Decision) == Computation.ClosedForm ? null : base.Caution(question);

    public override (double Value, double Log) Moment(Moment moment)
    {
        if (!IsPower(moment))
            return base.Moment(moment);
        double log = GammaFunction.LogRatio(A, moment.Power) - GammaFunction.LogRatio(A + B, moment.Power);
        return (Math.Exp(log), log);
    }

    public override double MeanSquare(double centre) => A / (A + B) * (B / (A + B)) / (A + B + 1) + Math.Pow(A / (A + B) - centre, 2);

    public override Chance At(double working, bool withDensity = false)
    {
        if (working >= 0)
            return new(1, 0);

        // A small A leaves much of the mass at a θ that underflows, where the lower tail is θ^A / (A · B(A, B)).
        double log = A * working + GammaFunction.LogRatio(B, A) - GammaFunction.Log(A);
        return new(
            working < -700 ? Math.Exp(log) / A : MathNet.Numerics.SpecialFunctions.BetaRegularized(A, B, Math.Exp(working)),
            withDensity ? Math.Exp(log + (B - 1) * LogSpace.Complement(working)) : double.NaN);
    }

    public override Bump Guess() => new(-Numerics.Log1P(B / A), Math.Sqrt(B / (A + B + 1) * (1 + 1 / A) / A));

    private static bool IsPower(Moment moment) => moment.Rate == 0 && moment.Logs == 0;
}
