using EBayes.Requests;
using EBayes.Results;
using EBayes.Structured;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>
/// The kind of unit about which a program asks, so that a word means one target where the tool gives a row for each place.
/// </summary>
internal sealed class Standpoint
{
    private const string Member = nameof(LifeFit.At);

    private readonly Request request;
    private readonly Structure structure;

    /// <summary>The request's own conditions, of which the first is the base of acceleration factors, and then this one.</summary>
    private readonly Word[] conditions;

    /// <summary>Null where the model has covariates and nothing gives their values.</summary>
    private readonly Place? place;

    /// <param name="request">What was fitted.</param>
    /// <param name="catalogue">Where declared targets are looked up.</param>
    /// <param name="condition">The unit; if null, the request's condition where it has only one.</param>
    public Standpoint(Request request, Catalogue catalogue, string? condition)
    {
        Catalogue = catalogue;
        string[] own = [.. request.Targets.OfType<LocatedTarget>().Select(target => target.Condition.Text).OfType<string>().Distinct()];
        (this.request, structure, Condition) = (request, Structure.Of(request.Model), condition ?? (own is [var only] ? only : null));
        conditions = Condition is null ? [] : [.. own.Take(1).Append(Condition).Select(text => new Word(text, Member))];
        if ((Chosen = condition) is not null)
            _ = Reader;
        place = Condition is not null ? Place.Read(Condition, structure) : structure.Covariates.Any() ? null : Place.Anywhere(structure);
    }

    public Catalogue Catalogue { get; }

    /// <summary>The condition that the program chose, if it did.</summary>
    public string? Chosen { get; }

    private string? Condition { get; }

    /// <summary>Any caution that the condition is far outside the data.</summary>
    public string[] Warnings => field ??= place is null
        ? []
        : [.. Extrapolation.Warnings(request with { Targets = [new LocatedTarget(BLife.B10, place.Condition, 0, -1)] })];

    private TargetReader Reader => field ??= new(request.Model, Catalogue, conditions, $"{Member}(\"{{0}}\")");

    /// <summary>The lives that the unit may have, as the structure numbers them.</summary>
    private IEnumerable<int> Lives => Enumerable.Range(0, structure.Lives).Where(life =>
        (place is not { Group: >= 0 } || life / structure.Causes == place.Group)
        && (place is not { Cause: >= 0 } || life % structure.Causes == place.Cause));

    /// <summary>The one target that a word means here. It is the request's own, if that has it.</summary>
    /// <exception cref="EBayesException">The word names none, or several.</exception>
    public Target Read(string word)
    {
        Target[] found = Reader.Read(word);
        if (found.Length == 0)
        {
            int parameter = structure.Distribution.ReadParameter(word);
            found = [.. Lives.Select(life => structure.NameOf(parameter, life)).Distinct().SelectMany(Reader.Read)];
        }

        if (found is [RandomTarget { IsOfRunningUnits: true }] && Chosen is not null)
            throw new EBayesException($"{word} is about all the units still running, so ask it of the fit itself, without {Member}.");
        Target[] here = found is [{ Where: null }] ? found : Array.FindAll(found, each => each.Where == Condition);
        if (here is [var target])
            return request.Targets.FirstOrDefault(each => each.Word == target.Word && each.Where == target.Where) ?? target;

        Target[] choices = here.Length > 0 ? here : Array.FindAll(found, each => IsWithin(each.Where));
        throw new EBayesException(choices.Length > 0
            ? $"{word} needs a group or a cause here, since it has the rows {Names.All([.. choices.Take(3).Select(each => each.Label)])}"
                + $"{(choices.Length > 3 ? ", among others" : "")}. Name the level in {Member}."
            : $"{word} has no value at {Condition}. It compares another condition with the first of {nameof(FitOptions.WithCondition)}.");
    }

    /// <summary>The unit's distribution at a point of the model; null if its covariates or its group are not given.</summary>
    public Lifetime? Lifetime(Distribution distribution, ReadOnlySpan<double> point)
    {
        if (place is null || (structure.Groups > 1 && place.Group < 0))
            return null;

        int[] lives = [.. Lives];
        var placement = new Placement(structure, lives.Length);
        foreach ((int position, int life) in lives.Index())
            placement.Set(position, place.Condition.Table, 0, life);
        double[] parameters = new double[placement.Links.Length];
        placement.Parameters(point, parameters);
        return new(distribution, parameters, lives.Length);
    }

    private bool IsWithin(string? where) =>
        where is null || Condition is null || where.StartsWith($"{Condition},", StringComparison.Ordinal);
}
