using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Targets;

namespace EBayes.MaximumLikelihood;

/// <summary>The log posterior plus strength · ln |u|, where u = ψ^p · e^(qψ) · (ln ψ)^m for a target ψ.</summary>
internal sealed class TiltedPosterior(PosteriorObjective posterior) : Objective
{
    private readonly DerivativeLayout layout = new(posterior.Bounds.Length);
    private readonly double[] part = new double[new DerivativeLayout(posterior.Bounds.Length).Length(2)];

    public TargetFunction? Target { get; set; }

    public Moment Moment { get; set; }

    public double Strength { get; set; }

    public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet)
    {
        posterior.Evaluate(parameters, jet);
        AddTilt(parameters, Strength, jet);
    }

    public void AddTilt(ReadOnlySpan<double> parameters, double strength, Span<double> jet)
    {
        (double power, double rate, int logs) = Moment;
        if (rate != 0)
        {
            Target!.Derivatives(parameters, part);
            Jet.Add(jet, strength * rate, part);
        }

        if (power == 0 && logs == 0)
            return;
        Target!.LogDerivatives(parameters, part);
        Jet.Add(jet, strength * power, part);
        if (logs == 0)
            return;
        Jet.Log(layout, part);
        Jet.Add(jet, strength * logs, part);
    }
}
