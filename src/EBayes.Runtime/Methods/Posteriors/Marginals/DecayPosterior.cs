using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Functions;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Grids;
using EBayes.Requests;

namespace EBayes.Posteriors.Marginals;

/// <summary>A target R = exp(−κ · m), or 1 less that, where m is Gamma(A, B). A reliability is one or the other.</summary>
/// <remarks>E[R^p · (ln R)^j] = (−κ)^j · Γ(A + j) / Γ(A) · B^A / (B + p · κ)^(A + j). Of 1 − R only the mean is taken so.</remarks>
internal sealed class DecayPosterior(GridSequence sequence, Estimand estimand, ConjugatePosterior parameter)
    : MonotonePosterior(sequence, estimand, parameter)
{
    public double Kappa { get; set; }

    public bool IsComplement { get; set; }

    public override bool IsFinite(Moment moment) =>
        IsClosed(moment) ? Parameter.Rate + moment.Power * Kappa > 0 : base.IsFinite(moment);

    public override Computation How(Decision decision)
    {
        foreach (Moment moment in decision.Moments)
        {
            if (!IsClosed(moment))
                return Computation.Quadrature;
        }

        return decision.Rule == RuleKind.Numerical ? Computation.NumericalMinimum : Computation.ClosedForm;
    }

    public override (double Value, double Log) Moment(Moment moment)
    {
        if (!IsClosed(moment))
            return base.Moment(moment);

        (double shape, double rate, int logs) = (Parameter.Shape, Parameter.Rate, moment.Logs);
        double log = -shape * LogSpace.Log1P(moment.Power * Kappa / rate);
        if (IsComplement)
            log = LogSpace.Complement(log);
        else if (logs > 0)
            log += GammaFunction.LogRatio(shape, logs) + logs * Math.Log(Kappa / (rate + moment.Power * Kappa));
        return (int.IsOddInteger(logs) ? -Math.Exp(log) : Math.Exp(log), log);
    }

    private bool IsClosed(Moment moment) => IsComplement ? moment == new Moment(1, 0, 0) : moment.Rate == 0;
}
