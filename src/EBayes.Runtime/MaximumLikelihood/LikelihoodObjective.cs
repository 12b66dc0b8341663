using EBayes.Likelihoods;

namespace EBayes.MaximumLikelihood;

/// <summary>The log-likelihood, with a parameter profiled out wherever it has a closed form.</summary>
internal sealed class LikelihoodObjective(Likelihood likelihood) : Objective
{
    private readonly Bounds[] bounds = Bounds.OfParameters(likelihood.Model);

    public Likelihood Likelihood => likelihood;

    public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet) => likelihood.Derivatives(2, parameters, jet);

    public override void Improve(Span<double> parameters)
    {
        if (likelihood.FormIndex < 0)
            return;
        int index = likelihood.Model.Forms[likelihood.FormIndex].Parameter;
        double before = parameters[index];
        likelihood.Profile(parameters);
        if (!bounds[index].Contains(parameters[index]))
            parameters[index] = before;
    }
}
