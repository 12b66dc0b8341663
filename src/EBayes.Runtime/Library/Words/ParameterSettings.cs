using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Structured;

namespace EBayes.Words;

/// <summary>Reads what is said of a model's parameters by name: known values, priors and hyperpriors.</summary>
/// <remarks>Where several names stand for one parameter, the narrowest holds.</remarks>
internal sealed class ParameterSettings
{
    private readonly ParameterNames names;

    public ParameterSettings(DistributionModel distribution, Structure? structure, IReadOnlyList<Word> known)
    {
        names = new(distribution, structure);
        Known = [.. names.All.Select(_ => double.NaN)];
        Assign(known, "VALUE", "is given as known already.", (i, text) =>
        {
            Known[i] = Phrase.Number(text);
            Constants.Check(distribution, names.Parameters[i], Known[i]);
            if (!Array.Exists(Known, double.IsNaN))
                throw new EBayesException($"every parameter of {distribution.Word} is known, so nothing is left to estimate.");
        });
    }

    /// <summary>A value for each parameter, NaN where it is unknown.</summary>
    public double[] Known { get; }

    public Prior?[] ReadPriors(IReadOnlyList<Word> words, Catalogue catalogue)
    {
        var priors = new Prior?[Known.Length];
        foreach (Word word in words)
            word.Read(text => RequireUnknown(Split(text, "PRIOR").Meant));
        Assign(words, "PRIOR", "has a prior already. Give each parameter one.", (i, text) =>
            priors[i] = double.IsNaN(Known[i]) ? catalogue.ReadPrior(text) : null);
        return priors;
    }

    /// <summary>A name that stands for several unknowns gives each a prior with constants of its own.</summary>
    public Hyperprior ReadHyperprior(string text, Catalogue catalogue)
    {
        int first = Array.FindIndex(Known, double.IsNaN);
        if (!text.Contains('=') && first == Array.FindLastIndex(Known, double.IsNaN) && HyperpriorWords.Terms(text).Length == 1)
            return new(text, [catalogue.ReadHyperTerm(text, first)]);

        var terms = new HyperTerm?[Known.Length];
        int?[] breadths = new int?[Known.Length];
        foreach (string term in HyperpriorWords.Terms(text))
        {
            RequireUnknown(Split(term, "A/B").Meant);
            Assign(term, "A/B", "is in this hyperprior twice. Name it once.", breadths, (i, densities) =>
                terms[i] = double.IsNaN(Known[i]) ? catalogue.ReadHyperTerm(densities, i) : null);
        }

        return new(text, [.. terms.OfType<HyperTerm>()]);
    }

    private void Assign(IReadOnlyList<Word> words, string form, string twice, Action<int, string> set)
    {
        int?[] breadths = new int?[Known.Length];
        foreach (Word word in words)
            word.Read(text => Assign(text, form, twice, breadths, set));
    }

    private (int, int)[] Assign(string text, string form, string twice, int?[] breadths, Action<int, string> set)
    {
        ((int, int)[] meant, string value) = Split(text, form);
        foreach ((int i, int breadth) in meant.Where(each => !(breadths[each.Item1] < each.Item2)))
        {
            breadths[i] = breadths[i] == breadth ? throw new EBayesException($"{names.All[i]} {twice}") : breadth;
            set(i, value);
        }

        return meant;
    }

    /// <summary>Splits <c>NAME=…</c>. A level in the name may itself hold an equals sign.</summary>
    private ((int Index, int Breadth)[] Meant, string Value) Split(string text, string form)
    {
        int at = text.IndexOf('=', text.LastIndexOf(']') + 1);
        string[] unknowns = [.. names.All.Where((_, i) => double.IsNaN(Known[i]))];
        return at >= 0 ? (names.Read(text[..at].Trim()), text[(at + 1)..].Trim()) : throw new EBayesException(
            $"'{text}' must be written NAME={form}, where NAME is "
                + $"{Names.Either(unknowns.Length > 8 ? [.. unknowns[..7], "another unknown"] : unknowns)}.");
    }

    private int[] RequireUnknown((int Index, int Breadth)[] meant) =>
        meant.Select(each => each.Index).Where(i => double.IsNaN(Known[i])).ToArray() is [_, ..] unknowns
            ? unknowns
            : throw new EBayesException($"{names.All[meant[0].Index]} is given as known already.");
}
