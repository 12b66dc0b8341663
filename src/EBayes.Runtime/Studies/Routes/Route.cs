using EBayes.Compiled;
using EBayes.MaximumLikelihood;
using EBayes.Studies.Designs;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Routes;

/// <summary>A way to run one method over a study's replications. Whatever it cannot settle goes to a single fit.</summary>
internal abstract class Route
{
    /// <summary>From the fastest to the most general. Each method takes the first that suits it.</summary>
    private static readonly Route[] All =
    [
        new TableRoute(),
        new ChainRoute(),
        new MleRoute(),
        new LindleyRoute(),
        new SingleFitRoute(),
    ];

    /// <summary>The route in a word or two.</summary>
    public abstract string Name { get; }

    /// <summary>Each route that a design uses, with the estimators that take it.</summary>
    public static (Route Route, Part Part)[] Assign(Design design) =>
    [
        .. from route in All
           let part = Part.Of(design.Condition.Request, method => Array.Find(All, each => each.Takes(design, method)) == route)
           where part is not null
           select (route, part),
    ];

    /// <summary>What it does, in sentences.</summary>
    public abstract string Describe(Design design);

    /// <summary>The replications that make about a tenth of a millisecond of work or more.</summary>
    public abstract int BlockSize(Design design, Part part);

    /// <summary>Its code for one thread; null if it leaves every lane to a single fit.</summary>
    public abstract LaneMethod<T>? Create<T>(Design design, Part part, Batch<T> batch) where T : struct, IReal<T>;

    /// <summary>Whether it can answer a request with predictions.</summary>
    protected virtual bool Predicts => false;

    protected abstract bool Suits(Design design, Method method);

    /// <summary>
    /// Whether samples come in lanes, and may be fitted there. Lanes do not check that the formula is a distribution at each estimate.
    /// </summary>
    protected static bool FitsInLanes(Design design) => design.DrawsInLanes && design.Condition.Request.Model is var model
        && !Irregularity.Applies(model) && model.Distribution.Limited == UncheckedFormula.None
        && (!model.IsAsPublished || design.Sufficiency is not null);

    private bool Takes(Design design, Method method) => (Predicts || !design.Condition.Request.Predicts) && Suits(design, method);
}
