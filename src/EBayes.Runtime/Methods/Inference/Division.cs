using EBayes.Data;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Targets;

namespace EBayes.Inference;

/// <summary>Shares a request out among a model's submodels, and leaves the rest to the methods of the whole.</summary>
/// <remarks>
/// Maximum likelihood goes to the conditioned model, since priors are on the coefficients as named. Independent parts take the exact
/// methods, and so keep their closed forms. Chains, approximations and the targets that span parts stay with the whole.
/// </remarks>
internal sealed class Division
{
    private readonly List<Delegation> delegations = [];

    /// <summary>The submodels whose estimates make up the whole's.</summary>
    private readonly Delegation[] sources = [];

    /// <summary>For each row of <see cref="Rest"/>, its row in the whole request.</summary>
    private readonly int[] restRows;

    private Division(Request request)
    {
        Model model = request.Model;
        Method[] left = [.. request.Methods];
        IEnumerable<Target> targets = request.Targets;
        Request Staged() =>
            request with { Watch = request.Watch.Part(delegations.Count, model.Parts.Count + (model.Conditioned is null ? 1 : 2)) };

        if (model.Conditioned is { } conditioned)
        {
            delegations.Add(new(Staged(), conditioned, Array.FindAll(left, method => method == Method.Mle)));
            (sources, left) = ([.. delegations], Array.FindAll(left, method => method != Method.Mle));
        }

        bool areSmall = model.Parts.All(part => part.Model.Unknowns.Length <= Request.MostIntegrated);
        Method[] exact = Array.FindAll(left, method => method == Method.Mle || (areSmall && method.IsExact()));
        if (model.Parts.Count > 0 && (exact.Length > 0 || sources.Length == 0))
        {
            foreach (Submodel part in model.Parts)
                delegations.Add(new(Staged(), part, exact));
            sources = sources.Length > 0 ? sources : [.. delegations];
            if (exact.Length == left.Length)
                targets = targets.Where(target => model.Parts.All(part => part.Translate(target) is null));
        }

        Target[] kept = left.Length == 0 ? [] : [.. targets];
        Rest = Staged() with { Targets = kept, Methods = kept.Length == 0 ? [] : left };
        Dictionary<Estimator, int> places =
            request.Estimators().Index().DistinctBy(each => each.Item).ToDictionary(each => each.Item, each => each.Index);
        restRows = Array.ConvertAll(Rest.Estimators(), row => places[row]);
        RestOutcomes = new Outcome[restRows.Length];
    }

    /// <summary>What is left for the whole.</summary>
    public Request Rest { get; }

    /// <summary>Where the methods of the whole write their rows.</summary>
    public Outcome[] RestOutcomes { get; }

    public IReadOnlyList<Delegation> Delegations => delegations;

    /// <summary>Null if the methods of the whole answer every row.</summary>
    public static Division? Of(Request request) =>
        request.Model.Conditioned is null && request.Model.Parts.Count == 0 ? null : new(request);

    /// <summary>A row's place in <see cref="Rest"/>, or −1.</summary>
    public int RestRow(int row) => Array.IndexOf(restRows, row);

    /// <summary>Runs the submodels, and puts their estimates together. False if there are none.</summary>
    public bool TryRun(LifeData data, StreamKey key, long replication, MaximumLikelihoodFit fit)
    {
        foreach (Delegation each in delegations)
            each.Run(data, key, replication);
        if (sources.Length == 0)
            return false;
        fit.BeginParts();
        foreach (Delegation each in sources)
            fit.AddPart(each.Analysis.Fit, each.Submodel, each.Analysis.Fit.Undefined is { } reason ? each.Name(reason) : null);
        return true;
    }

    /// <summary>Gathers every row, and the submodels' warnings.</summary>
    public void Merge(Span<Outcome> outcomes, List<string> warnings)
    {
        for (int i = 0; i < restRows.Length; i++)
            outcomes[restRows[i]] = RestOutcomes[i];
        foreach (Delegation each in delegations)
        {
            each.CopyTo(outcomes);
            for (int i = 0; i < each.Analysis.Warnings.Count; i++)
                warnings.Add(each.Name(each.Analysis.Warnings[i]));
        }
    }
}
