using EBayes.Models;
using EBayes.Targets;

namespace EBayes.Structured;

/// <summary>A regression on nearly orthogonal columns, in which badly scaled and nearly collinear ones lose no digits.</summary>
internal sealed class ConditionedModel(StructuredModel model, (int Whole, int Own, double Weight)[] map) : Submodel(model, map)
{
    /// <summary>Null if the model's own columns are nearly orthogonal.</summary>
    public static ConditionedModel? Of(StructuredModel model)
    {
        Structure named = model.Structure;
        Source[] sources = Array.ConvertAll(named.Sources, each => each with { Predictor = each.Predictor?.Conditioned ?? each.Predictor });
        if (Array.TrueForAll(named.Sources, each => each.Predictor?.Conditioned is null))
            return null;

        // With z = Σ w · x, a coefficient γ of z adds w · γ to that of each x.
        IEnumerable<(int, int, double)> others =
            from j in Enumerable.Range(0, sources.Length)
            from life in Enumerable.Range(0, named.Copies(j))
            from residual in sources[j].Predictor?.Residuals ?? []
            from column in Enumerable.Range(0, residual.Column)
            where residual.Weights[column] != 0
            select (named.First(j, life) + column, named.First(j, life) + residual.Column, residual.Weights[column]);
        return new(new(named with { Sources = sources }, model.Known), [.. model.Unknowns.Select(i => (i, i, 1.0)), .. others]);
    }

    public override Target Translate(Target target) => target.IsParameter && Model.IsCoefficient(target.Parameter)
        ? new LinearTarget(target.Word, [.. Map.Where(each => each.Whole == target.Parameter).Select(each => (each.Own, each.Weight))])
        : target;
}
