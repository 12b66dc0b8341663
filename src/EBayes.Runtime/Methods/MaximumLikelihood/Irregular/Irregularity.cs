using EBayes.Compiled;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Structured;
using static System.FormattableString;

namespace EBayes.MaximumLikelihood;

/// <summary>Steers a fit whose likelihood may be greatest at an end, have no bound, or have the many maxima of a composition.</summary>
internal sealed class Irregularity
{
    private readonly Model model;
    private readonly RoughFit rough;
    private readonly EndSearch ends;
    private readonly Components? components;
    private readonly Labelling? labelling;
    private readonly bool isThorough;
    private readonly List<double[]> tried = [];

    /// <summary>Where a search last ran into an edge, and what to say of one in which a component shrank.</summary>
    private (double[] AtEdge, string? Collapse) spikes = ([], null);

    private Irregularity(Request request)
    {
        (model, Room) = (request.Model, [.. request.Model.Domains]);
        (rough, ends) = (new(request.Workload, request.Watch.Stop), new(model, request.Workload));
        (components, labelling) = HasPairs(model) ? (new Components(model, rough), new Labelling(model)) : (null, null);

        // A wider search of a mixture would find only components that are fitted to two or three close failures.
        // But where units differ, its starts know nothing of that.
        isThorough = request.Workload != Workload.Replications && (components is null || !model.HasCommonLife);
    }

    /// <summary>The range of each parameter for the sample in hand, in which the search for an interior maximum moves.</summary>
    public Bounds[] Room { get; }

    /// <summary>Null for a model that needs none of this.</summary>
    public static Irregularity? Of(Request request) =>
        Applies(request.Model) || VaryingEdge(request.Model) is not null
            || (request.Model.HasCommonLife && request.Model.Distribution.Bases.Count > 0 && !request.Model.IsConcave)
            ? new(request)
            : null;

    /// <summary>Whether a regular maximum near the truth may yet not be the estimate, or not be in the right order.</summary>
    public static bool Applies(Model model) => HasEnds(model) || HasPairs(model);

    /// <summary>Takes the next sample.</summary>
    public void Load(Likelihood likelihood)
    {
        tried.Clear();
        spikes = ([], null);
        foreach (int i in model.Unknowns)
            Room[i] = model.Room(i, likelihood.Data);
    }

    /// <summary>The starts that structure offers.</summary>
    public IReadOnlyList<double[]> Starts(Likelihood likelihood)
    {
        if (tried.Count == 0)
            tried.AddRange(rough.Starts(likelihood));
        return tried;
    }

    /// <summary>Whether those starts were search enough. Along an edge they follow the whole profile.</summary>
    public bool Suffices(bool found) => tried.Count > 0 && (found ? !isThorough || model.Edges is not (-1, -1) : HasOnlyEdge);

    /// <inheritdoc cref="Labelling.Order"/>
    public bool Order(Span<double> point) => labelling?.Order(point) == true;

    /// <summary>Whether a search without a maximum ended at an edge or with a shrunken component, where its height tells nothing.</summary>
    public bool IsSpike(ScreenedData sample, ReadOnlySpan<double> point)
    {
        (int lower, int upper, double near) = (model.Edges.Lower, model.Edges.Upper, 1e-6 * (sample.Latest - sample.Earliest));
        bool isAtEdge = (lower >= 0 && Room[lower].Upper - point[lower] <= near)
            || (upper >= 0 && point[upper] - Room[upper].Lower <= near);
        string? collapse = components?.Collapse(sample, point.ToArray());
        spikes = (isAtEdge ? point.ToArray() : spikes.AtEdge, spikes.Collapse ?? collapse);
        return isAtEdge || collapse is not null;
    }

    /// <summary>The highest maximum with some unknown at an end, from where the interior search ended; null if there is none.</summary>
    public Maximum? AtEnds(Likelihood likelihood, ReadOnlySpan<double> estimate, ReadOnlySpan<double> escape)
    {
        if (!HasEnds(model))
            return null;
        double[] usual = likelihood.Starts.Count > 0 ? likelihood.Starts[0].ToArray() : [];
        double[][] starts = [estimate.ToArray(), escape.ToArray(), spikes.AtEdge, usual];
        ends.Run(likelihood, Room, [.. starts.Where(start => start.Length > 0 && Jet.IsFinite(start))]);
        if (ends.Best is { } best && Order(best.Point))
            ends.Run(likelihood, Room, [best.Point]);
        return ends.Best;
    }

    /// <summary>What to say of an estimate at some ends.</summary>
    public string Warning(Maximum maximum) => string.Join(' ', maximum.Ends.Select(end =>
        $"The likelihood is greatest with {Name(end)} at {(end.IsEdge ? Failure(end) : Invariant($"{end.Value}, the end of its range"))}. "
        + "There it has no Wald error, nor has what depends on it, and the other errors take it as known."));

    /// <summary>What to say of an interior maximum, if the likelihood has no bound; or null.</summary>
    public string? Warning(ScreenedData sample) => ends.Unbounded is { } end
        ? $"The estimate is the best interior maximum. The likelihood itself has no bound as {Name(end)} nears {Failure(end)}."
        : components?.Warning(sample);

    /// <summary>Why there is no estimate, where structure tells more than the search that ended at this height; or null.</summary>
    public string? Reason(ScreenedData sample, double height) => ends.Unbounded is { } end
        ? $"no maximum likelihood estimate exists: the likelihood grows without bound as {Name(end)} nears {Failure(end)}, and it has no "
            + $"interior maximum. Give {Name(end)} as known, or give the times as the intervals to which they were rounded"
        : VaryingEdge(model) is { } name
        ? $"no interior maximum was found. The likelihood may be greatest where {name} meets a failure, and that is sought only if one "
            + $"value serves all units, or if the groups share no parameter. Give {name} as known, or as shared"
        : spikes.Collapse ?? components?.Redundancy(sample, height);

    private bool HasOnlyEdge => model.Edges is not (-1, -1) && components is null;

    private static bool HasEnds(Model model) =>
        model.Edges is not (-1, -1) || model.Unknowns.Any(i => model.Parameters[i].Ends.Length > 0);

    /// <summary>The name of an unknown bound of the support that differs between units; or null.</summary>
    private static string? VaryingEdge(Model model)
    {
        bool Varies(int own, int common) => own >= 0 && common < 0 && model is StructuredModel { Structure: var structure } structured
            && structure.Sources[own].Covariate < 0
            && Enumerable.Range(0, structure.Lives).Any(life => double.IsNaN(structured.KnownOf(life)[own]));
        (int above, int below) = (model.Distribution.Support.Above, model.Distribution.Support.Below);
        int varying = Varies(above, model.Edges.Lower) ? above : Varies(below, model.Edges.Upper) ? below : -1;
        return varying < 0 ? null : model.Distribution.Parameters[varying].Name;
    }

    private static bool HasPairs(Model model) => Components.Pairs(model.Distribution, 0).Any();

    private static string Failure(End end) => end.Side > 0 ? "the first failure" : "the last failure";

    private string Name(End end) => model.Parameters[end.Parameter].Name;
}
