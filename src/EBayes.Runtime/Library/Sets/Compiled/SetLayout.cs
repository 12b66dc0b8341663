using EBayes.Compiled;
using EBayes.Hyperpriors;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Requests;

namespace EBayes.Sets;

/// <summary>An estimator set's rows, and how a call's arguments complete its request. It never changes, so threads share it.</summary>
internal sealed class SetLayout
{
    private readonly Request template;
    private readonly Parameter[] knownParameters;
    private readonly int[] unknowns;
    private readonly string[] noPrior;

    public SetLayout(SetRequest set)
    {
        template = set.ToTemplate();
        unknowns = template.Unknowns;
        knownParameters = [.. Distribution.Parameters.Where((_, i) => !unknowns.Contains(i))];
        noPrior = [.. unknowns.Select(i => $"no prior was given for {Distribution.Parameters[i].Name}")];
        Rows = template.Estimators();
        Methods = [.. Rows.Select(row => row.Method)];
        Averages = set.HasClosedForm ? [.. set.Densities.Select(density => new HyperAverage(HyperRule.Of(density)))] : null;
    }

    public DistributionModel Distribution => template.Model.Distribution;

    public Estimator[] Rows { get; }

    /// <summary>The method of each row.</summary>
    public Method[] Methods { get; }

    /// <summary>The densities that the closed-form kernel averages over; null if the set has no such kernel.</summary>
    public HyperAverage[]? Averages { get; }

    /// <param name="known">The values of the known parameters, in order.</param>
    /// <param name="priors">A prior, or none, for each unknown.</param>
    public void Check(ReadOnlySpan<double> known, ReadOnlySpan<Prior?> priors)
    {
        for (int i = 0; i < known.Length; i++)
            Constants.Check(Distribution, knownParameters[i], known[i]);
        for (int i = 0; i < priors.Length; i++)
        {
            if (priors[i].HasValue && Nullable.GetValueRefOrDefaultRef(in priors[i]).Model is null)
                throw new EBayesException(
                    $"The prior for {Distribution.Parameters[unknowns[i]].Name} is empty. Make one with a prior's With method.");
        }
    }

    /// <summary>Why the rows that need every prior are undefined; null if none is missing.</summary>
    public string? MissingPrior(ReadOnlySpan<Prior?> priors)
    {
        for (int i = 0; i < priors.Length; i++)
        {
            if (priors[i] is null)
                return noPrior[i];
        }

        return null;
    }

    /// <summary>The request for these arguments, less the methods whose priors are missing.</summary>
    public Request Bind(ReadOnlySpan<double> known, ReadOnlySpan<Prior?> priors)
    {
        double[] values = [.. template.Known];
        var given = new Prior?[values.Length];
        for (int i = 0, next = 0; i < values.Length; i++)
            values[i] = double.IsNaN(values[i]) ? double.NaN : known[next++];
        for (int i = 0; i < priors.Length; i++)
            given[unknowns[i]] = priors[i];
        bool complete = MissingPrior(priors) is null;
        Method[] methods = [.. template.Methods.Where(method => complete || !NeedsEveryPrior(method))];
        var model = new OneSampleModel(Distribution, values, template.Model.IsAsPublished);
        return template with { Model = model, Priors = given, Methods = methods };
    }

    /// <summary>For each of the set's rows, its index among those of a bound request, or −1.</summary>
    public int[] Match(Request bound)
    {
        Estimator[] computed = bound.Estimators();
        return [.. Rows.Select(row => Array.IndexOf(computed, row))];
    }

    private static bool NeedsEveryPrior(Method method) => method != Method.Mle && !method.TakesHyperprior();
}
