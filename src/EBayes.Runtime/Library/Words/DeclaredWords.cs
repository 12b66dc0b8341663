using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Requests;

namespace EBayes.Words;

/// <summary>Reads the words that name a declaration and give its constants.</summary>
internal static class DeclaredWords
{
    public const string Balanced = "balanced";

    public static DistributionModel ReadDistribution(this Catalogue catalogue, string text) =>
        Recipe.Read(catalogue, text) is var recipe && recipe.Model is DistributionModel plain
            ? plain : Composer.Get(recipe).Compose(recipe);

    public static TransformModel ReadTransform(this Catalogue catalogue, string name) =>
        (TransformModel)catalogue.Find(DeclarationKind.Transform, name);

    /// <summary>Reads a declared loss, or <c>balanced:w,LOSS</c>. With numbers alone after it, that word is a declared one.</summary>
    public static Loss ReadLoss(this Catalogue catalogue, string text)
    {
        string[] parts = text.Split(':', 2, StringSplitOptions.TrimEntries);
        if (Names.Match(parts[0], Balanced))
        {
            if (parts[^1].Split(',', 2, StringSplitOptions.TrimEntries) is [var weight, [var initial, ..] inner] && char.IsLetter(initial))
                return catalogue.ReadLoss(inner).Balanced(text, Phrase.Number(weight));
            if (!catalogue.All(DeclarationKind.Loss).Any(entry => Names.Match(entry.Word, Balanced)))
                throw new EBayesException($"'{text}' must be written {Balanced}:w,LOSS, as in {Balanced}:0.3,linex:1.5.");
        }

        (string name, double[] constants) = Phrase.Parse(text);
        return new Loss(text, (LossModel)catalogue.Find(DeclarationKind.Loss, name), constants);
    }

    public static Prior ReadPrior(this Catalogue catalogue, string text)
    {
        (string name, double[] constants) = Phrase.Parse(text);
        return new Prior((PriorModel)catalogue.Find(DeclarationKind.Prior, name), constants);
    }
}
