using EBayes.Compiled;
using EBayes.Fitting;

namespace EBayes.Words;

/// <summary>What a distribution's word names: a distribution, or a family with a recipe for each of its bases.</summary>
/// <remarks>Each family takes a set number of bases, so <c>mixture:cure:weibull,gamma</c> needs no brackets.</remarks>
internal sealed record Recipe(DeclaredModel Model, Recipe[] Bases)
{
    /// <summary>More than any composition may have, so that reading stops before the stack does.</summary>
    private const int MostNames = 64;

    public string Word => Bases.Length == 0 ? Model.Word : $"{Model.Word}:{string.Join(',', Bases.Select(basis => basis.Word))}";

    /// <exception cref="EBayesException">A name is unknown, or a family has the wrong number of bases.</exception>
    public static Recipe Read(Catalogue catalogue, string text)
    {
        Queue<string> items = new(text.Split(','));
        if (items.Count + text.Count(':') > MostNames)
            throw new EBayesException("the word nests too many families to be compiled.");
        FamilyModel? outer = null;
        Recipe recipe = Next(items.Dequeue());
        return items.Count == 0 ? recipe
            : throw (outer is null
                ? new EBayesException($"'{text}' names several distributions. Name one.")
                : Miscounted(outer, "too many"));

        Recipe Next(string item)
        {
            string[] parts = item.Split(':', 2);
            (bool isFamily, bool isPlain) =
                (catalogue.Has(DeclarationKind.Family, parts[0]), catalogue.Has(DeclarationKind.Distribution, parts[0]));
            if (parts.Length == 1 && (isPlain || !isFamily))
                return new(catalogue.Find(DeclarationKind.Distribution, item), []);
            if (isPlain && !isFamily)
                throw new EBayesException(
                    $"{parts[0].Trim()} is a distribution, and takes nothing after a colon. To fix a parameter, give it as known.");

            var family = (FamilyModel)catalogue.Find(DeclarationKind.Family, parts[0]);
            outer ??= family;
            var bases = new Recipe[family.Bases];
            for (int i = 0; i < bases.Length; i++)
            {
                string? next = i == 0 ? parts.ElementAtOrDefault(1) : items.TryDequeue(out string? later) ? later : null;
                bases[i] = string.IsNullOrWhiteSpace(next) ? throw Miscounted(family, "too few") : Next(next);
            }

            return new(family, bases);
        }

        EBayesException Miscounted(FamilyModel family, string how) =>
            new($"'{text}' has {how} bases. {family.Word} is a family, and is written {Signature(family)}.");
    }

    /// <summary>A family's word with a place for each base.</summary>
    public static string Signature(FamilyModel family) => family.Word + (family.Bases == 1 ? ":DISTRIBUTION" : ":FIRST,SECOND");
}
