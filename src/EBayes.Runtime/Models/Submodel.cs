using EBayes.Data;
using EBayes.Targets;

namespace EBayes.Models;

/// <summary>A model that can answer for another: an independent part of it, or the whole in other coordinates.</summary>
/// <param name="model">The submodel.</param>
/// <param name="map">The whole's parameters that it covers, as sums of weighted parameters of its own.</param>
internal abstract class Submodel(Model model, (int Whole, int Own, double Weight)[] map)
{
    public Model Model => model;

    public (int Whole, int Own, double Weight)[] Map => map;

    /// <summary>The part as <c>COLUMN=LEVEL</c>; null for the whole.</summary>
    public virtual string? Name => null;

    /// <summary>Its share of a sample of the whole. It may be written into the buffer.</summary>
    public virtual LifeData Select(LifeData data, LifeData buffer) => data;

    /// <summary>A target of the whole as one of its own; null if that depends on other parts too.</summary>
    public abstract Target? Translate(Target target);
}
