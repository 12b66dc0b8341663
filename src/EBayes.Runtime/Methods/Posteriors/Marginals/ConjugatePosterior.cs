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

/// <summary>The posterior of a parameter θ where θ^Power is Gamma(Shape, Rate). What has no closed form goes to quadrature.</summary>
internal sealed class ConjugatePosterior(GridSequence sequence, Estimand estimand) : TargetPosterior(sequence, estimand)
{
    public double Shape { get; set; }

    public double Rate { get; set; }

    public double Power { get; set; }

    public bool IsProper => Shape > 0 && Rate > 0;

    public override bool HasClosedDistribution => true;

    public override bool IsFinite(Moment moment) => Power == 1 || moment.Rate == 0
        ? Shape + moment.Power / Power > 0 && Rate - moment.Rate > 0
        : base.IsFinite(moment);

    public override Computation How(Decision decision)
    {
        foreach (Moment moment in decision.Moments)
        {
            if (!IsClosed(moment) && (Power != 1 || decision.Loss.IsBalanced))
                return Computation.Quadrature;
        }

        return decision.Rule == RuleKind.Numerical ? Computation.NumericalMinimum : Computation.ClosedForm;
    }

    public override double Estimate(Question question) =>
        Power == 1 && question.Decision is { Rule: RuleKind.Moments, Loss.IsBalanced: false } decision
            ? decision.Kernel.GammaRule(Shape, Rate, decision.Loss.Constants).Value
            : base.Estimate(question);

    public override string? Caution(Question question) => How(question.Decision) == Computation.ClosedForm ? null : base.Caution(question);

    public override (double Value, double Log) Moment(Moment moment)
    {
        if (!IsClosed(moment))
            return base.Moment(moment);
        double log = GammaFunction.LogRatio(Shape, moment.Power / Power) - moment.Power / Power * Math.Log(Rate)
            - (moment.Rate == 0 ? 0 : (Shape + moment.Power) * LogSpace.Log1P(-moment.Rate / Rate));
        return (Math.Exp(log), log);
    }

    public override double MeanSquare(double centre) =>
        Power == 1 ? Shape / Rate / Rate + (Shape / Rate - centre) * (Shape / Rate - centre) : base.MeanSquare(centre);

    public override Chance At(double working, bool withDensity = false)
    {
        // A small shape leaves much of the mass at an x that underflows, where the lower tail is x^Shape / Γ(Shape + 1).
        double logX = Math.Log(Rate) + Power * working, x = Math.Exp(logX);
        double lower = logX < -700 ? Math.Exp(Shape * logX - GammaFunction.Log(Shape + 1)) : Special.GammaP(Shape, x);
        double density = withDensity ? Math.Abs(Power) * Math.Exp(Shape * logX - x - GammaFunction.Log(Shape)) : double.NaN;
        return new(Power > 0 ? lower : 1 - lower, density);
    }

    public override double WorkingQuantile(double probability)
    {
        double x = InverseGammaTail.Solve(Shape, Power > 0 ? -Scalar.Log1P(-probability).Value : -Math.Log(probability));
        return x > 1e-300 ? Math.Log(x / Rate) / Power : base.WorkingQuantile(probability);
    }

    public override Bump Guess() => new(Math.Log(Shape / Rate) / Power, Math.Sqrt((1 + 1 / Shape) / Shape) / Math.Abs(Power));

    private bool IsClosed(Moment moment) => (moment.Rate == 0 || Power == 1) && moment.Logs == 0;
}
