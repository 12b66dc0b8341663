using System.ComponentModel;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Priors;
using EBayes.Requests;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Compiled;

/// <summary>What an estimator set asks for, less the known values and the priors, which come with each call.</summary>
/// <param name="distribution">The distribution.</param>
/// <param name="unknowns">The indices of the unknown parameters, in order.</param>
/// <param name="methods">The methods, in the order of the rows.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SetRequest(DistributionModel distribution, int[] unknowns, Method[] methods)
{
    private readonly List<Target> targets = [.. unknowns.Select(i => new ParameterTarget(distribution.Parameters[i].Name, i))];
    private readonly List<Loss> losses = [];
    private readonly List<Hyperprior> hyperpriors = [];

    /// <summary>The interval for maximum likelihood, if one is wanted.</summary>
    public Interval? Confidence { get; init; }

    /// <summary>The interval for the methods that have a posterior, if one is wanted.</summary>
    public Interval? Credible { get; init; }

    /// <summary>The level of the intervals.</summary>
    public required double Level { get; init; }

    /// <summary>All sweeps of a chain.</summary>
    public required int Draws { get; init; }

    /// <summary>Whether Bayesian estimates come with their risks and errors.</summary>
    public bool Details { get; init; }

    /// <summary>Whether to use F for a unit still running.</summary>
    public bool AsPublished { get; init; }

    /// <summary>Whether the set has a closed-form kernel.</summary>
    public bool HasClosedForm { get; init; }

    internal List<HyperDensity> Densities { get; } = [];

    /// <summary>Adds a target beside the unknowns.</summary>
    public SetRequest WithTarget(string word, Characteristic characteristic, double at = double.NaN)
    {
        targets.Add(characteristic switch
        {
            Characteristic.Reliability => new ReliabilityTarget(word, at),
            Characteristic.Hazard => new HazardTarget(word, at),
            Characteristic.Quantile => new QuantileTarget(word, at),
            Characteristic.Future or Characteristic.Next => TargetWords.ReadRanked(word, Phrase.Parse(word).Arguments),
            Characteristic.Failures => new FailuresTarget(word, at),
            _ => new MeanTarget(word),
        });
        return this;
    }

    /// <summary>Adds a declared target.</summary>
    public SetRequest WithDeclaredTarget(string word, TargetModel target, double[] constants)
    {
        targets.Add(new DeclaredTarget(word, target, constants));
        return this;
    }

    /// <summary>Adds a loss.</summary>
    public SetRequest WithLoss(string word, LossModel loss, params double[] constants)
    {
        losses.Add(new(word, loss, constants));
        return this;
    }

    /// <summary>Balances the last loss against the maximum likelihood estimate.</summary>
    public SetRequest Balanced(double weight)
    {
        losses[^1] = losses[^1].Balanced(losses[^1].Word, weight);
        return this;
    }

    /// <summary>Adds a fixed constant among the densities.</summary>
    public SetRequest WithFixed(double value)
    {
        Densities.Add(HyperDensity.Fixed(value));
        return this;
    }

    /// <summary>Adds a density that hyperpriors may then name by its index.</summary>
    public SetRequest WithDensity(HyperpriorModel density, double[] constants, double lower, double upper)
    {
        Densities.Add(new(density, constants, lower, upper));
        return this;
    }

    /// <summary>Adds a hyperprior on one parameter, from the indices of two densities.</summary>
    public SetRequest WithHyperprior(string word, int parameter, int shape, int rate)
    {
        hyperpriors.Add(new(word, parameter, Densities[shape], Densities[rate]));
        return this;
    }

    /// <summary>Adds a hyperprior on any priors. A term has the indices of its parameter and two densities, and null for a gamma.</summary>
    public SetRequest WithHyperprior(string word, (int Parameter, int First, int Second, PriorModel? Prior)[] terms)
    {
        hyperpriors.Add(new(word, Array.ConvertAll(terms, term =>
            HyperpriorWords.Checked(
                new(term.Parameter, Densities[term.First], Densities[term.Second], term.Prior ?? GammaFamily.Instance)))));
        return this;
    }

    /// <summary>The request with 1 for each known value, and no priors.</summary>
    internal Request ToTemplate() => new()
    {
        Model = new OneSampleModel(
            distribution, [.. distribution.Parameters.Select((_, i) => unknowns.Contains(i) ? double.NaN : 1)], AsPublished),
        Priors = new Prior?[distribution.Parameters.Count],
        Methods = methods,
        Targets = targets,
        Losses = losses,
        Hyperpriors = hyperpriors,
        ConfidenceInterval = Confidence,
        CredibleInterval = Credible,
        Level = Level,
        Draws = Draws,
        Risks = Details,
        Details = Details,
    };
}
