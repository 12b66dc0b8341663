using System.Reflection;
using EBayes.Cli.Models;
using EBayes.Cli.Output;
using EBayes.Compiled;

namespace EBayes.Cli.Words;

/// <summary>The declarations that words can name: the built-in ones and a user's own. Each is loaded when it is first named.</summary>
internal sealed class Catalogue
{
    private readonly List<Entry> entries = [];
    private Assembly? models;

    private Catalogue()
    {
    }

    public static Catalogue BuiltIn => field ??= Load([], Terminal.Silent);

    /// <summary>The subclasses of <see cref="Plan"/> in the model files.</summary>
    public IReadOnlyList<Type> PlanTypes =>
        [.. models?.GetTypes().Where(type => type.IsSubclassOf(typeof(Plan)) && !type.IsAbstract) ?? []];

    public static Catalogue Load(IReadOnlyList<ModelSource> modelFiles, Terminal terminal)
    {
        var catalogue = new Catalogue();
        catalogue.Add(Assembly.Load("EBayes.Definitions"), builtIn: true, terminal);
        if (modelFiles.Count > 0)
        {
            Assembly assembly = UserModels.Load(modelFiles, ModelCache.ForUser(), terminal);
            catalogue.models = assembly;
            catalogue.Add(assembly, builtIn: false, terminal);
            if (catalogue.entries.TrueForAll(entry => entry.IsBuiltIn) && catalogue.PlanTypes.Count == 0)
            {
                string files = Names.All([.. modelFiles.Select(file => file.Path)]);
                terminal.Warn($"{files} declared nothing. Mark a class [Distribution], [Loss], [Prior] or [Hyperprior].");
            }
        }

        return catalogue;
    }

    /// <summary>The declarations of one kind, in alphabetical order.</summary>
    public IEnumerable<Entry> All(DeclarationKind kind) =>
        entries.Where(entry => entry.Kind == kind).OrderBy(entry => entry.Word, StringComparer.Ordinal);

    public DistributionModel Distribution(string name) => (DistributionModel)Find(DeclarationKind.Distribution, name);

    public DeclaredModel Find(DeclarationKind kind, string name) =>
        (Lookup(kind, name) ?? throw Names.Unknown(WordFor(kind), name, [.. All(kind).Select(entry => entry.Word)])).Load();

    public static string WordFor(DeclarationKind kind) => kind.ToString().ToLowerInvariant();

    private Entry? Lookup(DeclarationKind kind, string name) => entries.Find(entry => entry.Kind == kind && Names.Match(entry.Word, name));

    private void Add(Assembly assembly, bool builtIn, Terminal terminal)
    {
        if (assembly.GetCustomAttribute<RegistryAttribute>() is not { } registry)
            return;
        var declared = registry.Entries;
        for (int i = 0; i < declared.Count; i++)
        {
            (DeclarationKind kind, string word) = declared[i];
            if (!builtIn && Lookup(kind, word) is { } hidden)
            {
                if (!hidden.IsBuiltIn)
                    throw new EBayesException($"the model files declare the {WordFor(kind)} {word} twice. Rename one of the classes.");
                terminal.Warn($"your {WordFor(kind)} {word} hides the built-in one.");
                entries.Remove(hidden);
            }

            entries.Add(new Entry(kind, word, builtIn, registry, i));
        }
    }

    /// <summary>A declaration that may not have been loaded yet.</summary>
    internal sealed record Entry(DeclarationKind Kind, string Word, bool IsBuiltIn, RegistryAttribute Registry, int Index)
    {
        public DeclaredModel Load() => Registry.Load(Index);
    }
}
