using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Requests;

namespace EBayes.Words;

/// <summary>Reads the words that name a declaration and give its constants.</summary>
internal static class DeclaredWords
{
    public static DistributionModel ReadDistribution(this Catalogue catalogue, string text) =>
        Recipe.Read(catalogue, text) is var recipe && recipe.Model is DistributionModel plain
            ? plain : Composer.Get(recipe).Compose(recipe);

    public static TransformModel ReadTransform(this Catalogue catalogue, string name) =>
        (TransformModel)catalogue.Find(DeclarationKind.Transform, name);

    public static Loss ReadLoss(this Catalogue catalogue, string text)
    {
        (string name, double[] constants) = Phrase.Parse(text);
        return new Loss(text, (LossModel)catalogue.Find(DeclarationKind.Loss, name), constants);
    }

    public static Prior ReadPrior(this Catalogue catalogue, string text)
    {
        (string name, double[] constants) = Phrase.Parse(text);
        return new Prior((PriorModel)catalogue.Find(DeclarationKind.Prior, name), constants);
    }

    /// <summary>Reads <c>A/B</c>, the densities of a gamma prior's shape and rate.</summary>
    public static (HyperDensity Shape, HyperDensity Rate) ReadHyperprior(this Catalogue catalogue, string text) =>
        text.Split('/') is [var shape, var rate]
            ? (catalogue.ReadHyperDensity(shape), catalogue.ReadHyperDensity(rate))
            : throw new EBayesException(
                $"'{text}' must name two densities, for the gamma prior's shape and for its rate, as in uniform/decreasing:0.5.");

    /// <summary>Reads a density with its own constants, and then perhaps an upper bound, or a lower and an upper one.</summary>
    public static HyperDensity ReadHyperDensity(this Catalogue catalogue, string text)
    {
        (string name, double[] arguments) = Phrase.Parse(text);
        var model = (HyperpriorModel)catalogue.Find(DeclarationKind.Hyperprior, name);
        int own = Math.Min(model.Parameters.Count, arguments.Length);
        Constants.Check(model, arguments.AsSpan(0, own));
        (double lower, double upper) = arguments[own..] switch
        {
            [] => (0.0, 1.0),
            [var bound] => (0.0, bound),
            [var from, var to] => (from, to),
            _ => throw new EBayesException(
                $"'{text}' has too many numbers. {Constants.Signature(model)} takes at most two more, its lower and upper bound."),
        };
        return lower >= 0 && lower < upper
            ? new HyperDensity(model, arguments[..own], lower, upper)
            : throw new EBayesException($"the bounds of '{text}' must satisfy 0 <= lower < upper.");
    }
}
