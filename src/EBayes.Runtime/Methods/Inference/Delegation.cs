using EBayes.Data;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;

namespace EBayes.Inference;

/// <summary>The rows of a request that a submodel answers, with the analysis that does so.</summary>
internal sealed class Delegation
{
    private readonly LifeData buffer = new();
    private readonly Outcome[] own;
    private readonly Dictionary<Hyperprior, Hyperprior?> hyperpriors;
    private readonly Dictionary<string, string> named = [];

    /// <param name="request">The whole request.</param>
    /// <param name="submodel">The submodel.</param>
    /// <param name="methods">The methods to hand over. It finds the maximum likelihood estimate in any case.</param>
    public Delegation(Request request, Submodel submodel, IReadOnlyList<Method> methods)
    {
        Submodel = submodel;
        Dictionary<Target, Target?> targets = request.Targets.Distinct().ToDictionary(target => target, submodel.Translate);
        hyperpriors = request.Hyperpriors.ToDictionary(each => each, Own);

        // A hyperprior on another part leaves this one with its Bayes estimate.
        Estimator? Translate(Estimator row) => !methods.Contains(row.Method) || targets[row.Target] is not { } target ? null
            : row.Hyperprior is null ? row with { Target = target }
            : hyperpriors[row.Hyperprior] is { } hyperprior ? row with { Target = target, Hyperprior = hyperprior }
            : new(target, Method.Bayes, row.Loss, null);

        Estimator?[] rows = Array.ConvertAll(request.Estimators(), Translate);
        var priors = new Prior?[submodel.Model.Known.Length];
        foreach ((int whole, int index, _) in submodel.Map.Where(_ => methods.Any(method => method != Method.Mle)))
            priors[index] = request.Priors[whole];
        Analysis = new(request with
        {
            Model = submodel.Model,
            Priors = priors,
            Methods = [.. rows.OfType<Estimator>().Select(row => row.Method).Prepend(Method.Mle).Distinct()],
            Targets = [.. rows.OfType<Estimator>().Select(row => row.Target).Distinct()],
            Hyperpriors = [.. hyperpriors.Values.OfType<Hyperprior>()],
            ConfidenceInterval = methods.Contains(Method.Mle) ? request.ConfidenceInterval : null,
        });
        Dictionary<Estimator, int> places = Analysis.Estimators.Index().ToDictionary(each => each.Item, each => each.Index);
        (Rows, own) = (Array.ConvertAll(rows, row => row is null ? -1 : places[row]), new Outcome[places.Count]);
    }

    public Submodel Submodel { get; }

    public Analysis Analysis { get; }

    /// <summary>For each row of the whole request, its row in <see cref="Analysis"/>, or −1.</summary>
    public int[] Rows { get; }

    public void Run(LifeData data, StreamKey key, long replication) =>
        Analysis.Run(Submodel.Select(data, buffer), Submodel.Name is { } name ? key.Substream(name) : key, replication, own);

    /// <summary>Writes its rows of the last run among those of the whole request.</summary>
    public void CopyTo(Span<Outcome> outcomes)
    {
        for (int row = 0; row < Rows.Length; row++)
        {
            if (Rows[row] >= 0)
                outcomes[row] = own[Rows[row]];
        }
    }

    /// <summary>A reason or a warning of the submodel, with the name of its part.</summary>
    public string Name(string text) => Submodel.Name is null ? text
        : named.TryGetValue(text, out string? made) ? made
        : named[text] = text.EndsWith('.') ? $"For {Submodel.Name}: {text}" : $"for {Submodel.Name}, {text}";

    /// <inheritdoc cref="Analysis.Chosen"/>
    public IEnumerable<(int Parameter, Prior Prior)> Chosen(Hyperprior hyperprior) =>
        from each in hyperpriors.GetValueOrDefault(hyperprior) is { } part ? Analysis.Chosen(part) : []
        select (Submodel.Map.First(entry => entry.Own == each.Parameter).Whole, each.Prior);

    /// <summary>The terms of a hyperprior that are on the submodel's unknowns; null if there are none.</summary>
    private Hyperprior? Own(Hyperprior whole)
    {
        HyperTerm[] terms =
            [.. whole.Terms.Select(term => term with { Parameter = Own(term.Parameter) }).Where(term => term.Parameter >= 0)];
        return terms.Length > 0 ? whole with { Terms = terms } : null;
    }

    private int Own(int parameter) => Submodel.Map.FirstOrDefault(each => each.Whole == parameter, (-1, -1, 0)).Own;
}
