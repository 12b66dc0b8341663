using EBayes.Fitting;
using EBayes.Models;
using EBayes.Structured;
using EBayes.Targets;

namespace EBayes.Words;

/// <summary>Reads the targets of one model.</summary>
internal sealed class TargetReader
{
    private readonly Model model;
    private readonly Catalogue catalogue;
    private readonly ParameterNames names;

    /// <param name="model">The model.</param>
    /// <param name="catalogue">Where declared targets are looked up.</param>
    /// <param name="at">The places at which targets are wanted.</param>
    /// <param name="atForm">How a user names a place, which stands for {0}.</param>
    public TargetReader(Model model, Catalogue catalogue, IReadOnlyList<Word> at, string atForm = "--at {0}")
    {
        (this.model, this.catalogue, names) = (model, catalogue, new(model.Distribution, (model as StructuredModel)?.Structure));
        if (model.HasCommonLife && at is [var first, ..])
            throw first.Error("all units have the same distribution in this model. Add a regression, groups or causes.");
        Placed = model is StructuredModel { HasCommonLife: false } structured ? new(structured, catalogue, at, atForm) : null;
    }

    /// <summary>Null if all units have the same distribution.</summary>
    public PlacedTargets? Placed { get; }

    /// <summary>The rows that a word stands for.</summary>
    public Target[] Read(string text)
    {
        if (names.IndexOf(text) is not { } index)
            return Placed?.Read(text)
                ?? [PlacedTargets.Has(text, catalogue) ? throw PlacedTargets.NeedsModel(text)
                    : catalogue.ReadTarget(model.Distribution, text)];
        return double.IsNaN(model.Known[index])
            ? [new ParameterTarget(names.All[index], index)]
            : throw new EBayesException($"{names.All[index]} is given as known already.");
    }
}
