using EBayes.Studies.Designs;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Routes;

/// <summary>The route that suits every model and method.</summary>
internal sealed class SingleFitRoute : Route
{
    public override string Name => "single fits";

    public override string Describe(Design design) => design.Condition.IsPlain
        ? "Each sample is analysed alone, exactly as a fit of real data is."
        : "Each sample is analysed alone, by the code that fits real data. With up to two unknowns a search stops at the first maximum.";

    public override int BlockSize(Design design, Part part) =>
        part.Request.Unknowns.Length > 1 || part.Request.Resamples ? 16 : 64;

    public override LaneMethod<T>? Create<T>(Design design, Part part, Batch<T> batch) => null;

    protected override bool Predicts => true;

    protected override bool Suits(Design design, Method method) => true;
}
