using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Structured;
using EBayes.Targets;

namespace EBayes.Words;

/// <summary>Gives each target of a model with covariates, groups or causes a row for each place at which it is wanted.</summary>
internal sealed class PlacedTargets
{
    public const string Acceleration = "acceleration-factor";
    public const string Share = "share";

    private readonly StructuredModel model;
    private readonly Structure structure;
    private readonly Catalogue catalogue;
    private readonly string atForm;

    /// <summary>None where the model has covariates and no place is named.</summary>
    private readonly Place[] places;

    public PlacedTargets(StructuredModel model, Catalogue catalogue, IReadOnlyList<Word> at, string atForm)
    {
        (this.model, structure, this.catalogue, this.atForm) = (model, model.Structure, catalogue, atForm);
        places = at.Count > 0 || structure.Covariates.Any()
            ? [.. at.DistinctBy(word => word.Text).Select(word => word.Read(text => Place.Read(text, structure)))]
            : [Place.Anywhere(structure)];
    }

    /// <summary>The words that only these models have.</summary>
    public static IReadOnlyList<Term<string>> Words { get; } =
    [
        new("exceeds:A,B", "exceeds", "With groups: the chance that a unit of level A outlasts one of level B."),
        new(Share, Share, "With causes: the share of units that each would end, if all ran until they failed."),
        new(Acceleration, Acceleration, "With several conditions: the median life at the first, divided by that at each other."),
    ];

    public static bool Has(string text, Catalogue catalogue) =>
        text.Split(':')[0] is var name && Words.Any(term => Names.Match(term.Value, name)) && !catalogue.Has(DeclarationKind.Target, name);

    public static EBayesException NeedsModel(string text) => new($"{text} compares groups, causes or conditions, and this model has none.");

    /// <summary>Each regressed parameter at each place.</summary>
    public IEnumerable<Target> Parameters() =>
        from j in Enumerable.Range(0, structure.Sources.Length)
        where structure.Sources[j].Predictor is not null
        from place in places.Where(each => each.Condition.Text is not null)
        from life in Groups(place).SelectMany(g => Causes(place).Select(k => g * structure.Causes + Math.Max(k, 0))).Distinct()
            .DistinctBy(life => structure.First(j, life))
        select new LocatedTarget(new ParameterTarget(structure.NameOf(j, life), j), place.Condition, life / structure.Causes,
            structure.Cause < 0 ? -1 : life % structure.Causes)
        {
            Where = place.Condition.Text,
        };

    /// <summary>The words that a fit adds unasked: a B10 life if it has no target, the causes' shares, and acceleration factors.</summary>
    public IEnumerable<string> Usual(bool hasNoTarget)
    {
        if (hasNoTarget && places is [{ Condition.Text: not null }, ..])
            yield return "quantile:0.1";
        if (structure.Causes > 1 && places.Length > 0)
            yield return Share;
        if (places.Length > 1 && structure.Covariates.Any() && model.Life.Support.Lower >= 0)
            yield return Acceleration;
    }

    /// <summary>The rows of a word that names no parameter of the model.</summary>
    public Target[] Read(string text)
    {
        string name = text.Split(':')[0];
        Target? inner = Has(text, catalogue) && !structure.Distribution.Parameters.Any(each => each.Name == text)
            ? null
            : catalogue.ReadTarget(structure.Distribution, text);
        if (inner is RandomTarget { IsOfRunningUnits: true })
            return [inner];
        if (inner is { IsParameter: true } && structure.Sources[inner.Parameter].Predictor is null)
            return structure.Sources[inner.Parameter].Covariate < 0
                ? []
                : throw new EBayesException($"{text} is a covariate, so it cannot be a target.");
        if (places.Length == 0)
        {
            string[] columns = [.. structure.Covariates.Select(i => structure.Table.Variables[i].Name)];
            throw new EBayesException($"{text} depends on {Names.All(columns)}. Say where it is wanted, with "
                + $"{atForm.Replace("{0}", string.Join(',', columns.Select(each => $"{each}=VALUE")), StringComparison.Ordinal)}.");
        }

        return inner is { IsParameter: true } ? [.. Parameters().Where(each => ((LocatedTarget)each).Inner.Parameter == inner.Parameter)]
            : inner is not null ? [.. places.SelectMany(place => Locate(inner, place))]
            : Names.Match(name, Share) ? Shares(text)
            : Names.Match(name, Acceleration) ? Accelerations(text) : Exceeds(text);
    }

    private IEnumerable<int> Groups(Place place) => place.Group >= 0 ? [place.Group] : Enumerable.Range(0, structure.Groups);

    /// <summary>The whole unit and then each cause alone, unless the place names one.</summary>
    private IEnumerable<int> Causes(Place place) =>
        place.Cause >= 0 ? [place.Cause] : Enumerable.Range(-1, 1 + structure.CauseNames.Length);

    private IEnumerable<LocatedTarget> Locate(Target inner, Place place) =>
        from g in Groups(place)
        from k in Causes(place)
        where k >= 0 || structure.Causes == 1 || (inner as DeclaredTarget)?.ParameterNames.Any() != true
        select new LocatedTarget(inner, place.Condition, g, k) { Where = place.Describe(structure, g, k) };

    private Target[] Shares(string text) => structure.Causes < 2 || text.Contains(':', StringComparison.Ordinal)
        ? throw new EBayesException($"{Share} takes no constants, and needs two or more causes of failure.")
        :
        [
            .. from place in places
               from g in Groups(place)
               from k in Causes(place).Where(k => k >= 0)
               select new ShareTarget(text, place.Condition, g, k) { Where = place.Describe(structure, g, k) },
        ];

    private Target[] Accelerations(string text)
    {
        if (places.Length < 2 || model.Life.Support.Lower < 0 || text.Contains(':', StringComparison.Ordinal))
            throw new EBayesException($"{Acceleration} takes no constants, and needs lives above 0 and two or more conditions.");
        var median = new QuantileTarget("quantile:0.5", 0.5);
        return
        [
            .. from place in places.Skip(1)
               from raised in Locate(median, place)
               let first = places[0]
               let usual = new LocatedTarget(
                   median, first.Condition, first.Group >= 0 ? first.Group : raised.Group, first.Cause >= 0 ? first.Cause : raised.Cause)
               select new AccelerationTarget(text, usual, raised) { Where = raised.Where },
        ];
    }

    private Target[] Exceeds(string text)
    {
        if (structure.Group < 0 || text.Split(':', 2) is not [_, var pair]
            || pair.Split(',', StringSplitOptions.TrimEntries) is not [var first, var second])
            throw new EBayesException($"'{text}' must be written exceeds:A,B, where A and B are two levels of the column of groups.");
        (int longer, int shorter) =
            (structure.Table.Variables[structure.Group].ReadLevel(first), structure.Table.Variables[structure.Group].ReadLevel(second));
        IEnumerable<Place> distinct = structure.Covariates.Any() ? places : [Place.Anywhere(structure)];
        return [.. distinct.Select(place => new ExceedsTarget(text, place.Condition, longer, shorter) { Where = place.Condition.Text })];
    }
}
