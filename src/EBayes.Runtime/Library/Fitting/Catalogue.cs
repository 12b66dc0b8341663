using System.Reflection;
using EBayes.Compiled;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>The declarations that words can name. It never changes, and each declaration is loaded when it is first named.</summary>
public sealed class Catalogue
{
    private readonly List<Entry> entries = [];
    private readonly List<Assembly> assemblies = [];
    private readonly List<string> warnings = [];

    private Catalogue(Catalogue? basis)
    {
        entries.AddRange(basis?.entries ?? []);
        assemblies.AddRange(basis?.assemblies ?? []);
        warnings.AddRange(basis?.warnings ?? []);
        Lister = basis?.Lister;
    }

    /// <summary>The declarations of <c>EBayes.Definitions</c>.</summary>
    public static Catalogue BuiltIn => field ??= new Catalogue(null).Add(Definitions, isBuiltIn: true);

    /// <summary>The distributions, in alphabetical order.</summary>
    public IReadOnlyList<Distribution> Distributions =>
        [.. All(DeclarationKind.Distribution).Select(entry => new Distribution((DistributionModel)entry.Load(), this))];

    /// <summary>The word of each family, with a place for each of its bases, as in <c>cure:DISTRIBUTION</c>.</summary>
    public IReadOnlyList<string> Families => [.. All(DeclarationKind.Family).Select(entry => Recipe.Signature((FamilyModel)entry.Load()))];

    /// <summary>The word of each loss, with the names of its constants, as in <c>linex:c</c>.</summary>
    public IReadOnlyList<string> Losses => Signatures(DeclarationKind.Loss);

    /// <summary>The word of each prior, with the names of its constants.</summary>
    public IReadOnlyList<string> Priors => Signatures(DeclarationKind.Prior);

    /// <summary>The word of each density that a hyperprior may use, with the names of its constants.</summary>
    public IReadOnlyList<string> Hyperpriors => Signatures(DeclarationKind.Hyperprior);

    /// <summary>The word of each function that the terms of a regression may use.</summary>
    public IReadOnlyList<string> Transforms => Signatures(DeclarationKind.Transform);

    /// <summary>The word of each declared target, with the names of its constants.</summary>
    public IReadOnlyList<string> Targets => Signatures(DeclarationKind.Target);

    /// <summary>What to know about the added declarations, such as that one hides a built-in one.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>The assemblies that were added to the built-in one.</summary>
    internal IReadOnlyList<Assembly> Assemblies => assemblies;

    /// <summary>The command that shows all the words, where there is one.</summary>
    internal string? Lister { get; private init; }

    internal static Assembly? Definitions => Type.GetType("EBayes.Definitions.BuiltIn, EBayes.Definitions")?.Assembly;

    /// <summary>The distribution with this word, whatever its case and hyphens.</summary>
    /// <remarks>A composed word such as <c>cure:weibull</c> is compiled at first use, in a program that has <c>EBayes.Files</c>.</remarks>
    /// <exception cref="EBayesException">There is none. The message has the nearest words.</exception>
    public Distribution this[string word] => new(this.ReadDistribution(word), this);

    /// <summary>This catalogue with an assembly's declarations and plans. One with the word of a built-in declaration hides that.</summary>
    /// <exception cref="EBayesException">A word is declared twice.</exception>
    public Catalogue With(Assembly assembly)
    {
        ArgumentNullException.ThrowIfNull(assembly);
        return assembly == Definitions || assemblies.Contains(assembly) ? this : new Catalogue(this).Add(assembly, isBuiltIn: false);
    }

    internal static string WordFor(DeclarationKind kind) => kind.ToString().ToLowerInvariant();

    internal Catalogue ListedBy(string command) => new(this) { Lister = command };

    internal Catalogue WithWarnings(IEnumerable<string> more)
    {
        var catalogue = new Catalogue(this);
        catalogue.warnings.AddRange(more);
        return catalogue;
    }

    /// <summary>This catalogue, in which the words of these declarations mean them, whatever they meant before.</summary>
    internal Catalogue Preferring(IEnumerable<(DeclarationKind Kind, DeclaredModel Model)> declarations)
    {
        var catalogue = new Catalogue(this);
        catalogue.entries.InsertRange(0, declarations.Select(each => new Entry(each.Kind, each.Model.Word, false, () => each.Model)));
        return catalogue;
    }

    /// <summary>The declarations of one kind, in alphabetical order.</summary>
    internal IEnumerable<Entry> All(DeclarationKind kind) =>
        entries.Where(entry => entry.Kind == kind).DistinctBy(entry => entry.Word).OrderBy(entry => entry.Word, StringComparer.Ordinal);

    internal bool Has(DeclarationKind kind, string name) => Lookup(kind, name) is not null;

    internal DeclaredModel Find(DeclarationKind kind, string name) =>
        (Lookup(kind, name) ?? throw Names.Unknown(WordFor(kind), name, [.. All(kind).Select(entry => entry.Word)], Lister)).Load();

    private string[] Signatures(DeclarationKind kind) => [.. All(kind).Select(entry => Constants.Signature(entry.Load()))];

    private Entry? Lookup(DeclarationKind kind, string name) => entries.Find(entry => entry.Kind == kind && Names.Match(entry.Word, name));

    private Catalogue Add(Assembly? assembly, bool isBuiltIn)
    {
        if (assembly is not null && !isBuiltIn)
            assemblies.Add(assembly);
        if (assembly?.GetCustomAttribute<RegistryAttribute>() is not { } registry)
            return this;

        for (int i = 0; i < registry.Entries.Count; i++)
        {
            ((DeclarationKind kind, string word), int index) = (registry.Entries[i], i);
            if (!isBuiltIn && Lookup(kind, word) is { } hidden)
            {
                if (!hidden.IsBuiltIn)
                    throw new EBayesException($"the {WordFor(kind)} {word} is declared twice. Rename one of the classes.");
                warnings.Add($"your {WordFor(kind)} {word} hides the built-in one.");
                entries.Remove(hidden);
            }

            entries.Add(new Entry(kind, word, isBuiltIn, () => registry.Load(index)));
        }

        return this;
    }

    /// <summary>A declaration that may not have been loaded yet.</summary>
    internal sealed record Entry(DeclarationKind Kind, string Word, bool IsBuiltIn, Func<DeclaredModel> Load);
}
