using System.Reflection;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>Reads the words for plans. Each is a subclass of <see cref="CustomPlan"/>, with the arguments of a constructor.</summary>
internal static class PlanWords
{
    /// <summary>The generator notes each plan's summary in its assembly's metadata, under this and the name of its class.</summary>
    private const string Key = "EBayes.Plan:";

    /// <summary>The ways to write a plan, with those of model files first.</summary>
    public static IEnumerable<PlanWord> Plans(this Catalogue catalogue) => Classes(catalogue).SelectMany(Words);

    public static Plan ReadPlan(this Catalogue catalogue, string text)
    {
        (string name, double[] arguments) = Phrase.Parse(text);
        PlanWord[] named = [.. Classes(catalogue).Where(each => Names.Match(each.Name, name)).SelectMany(Words)];
        return named.Length == 0
            ? throw Names.Unknown("plan", name, [.. catalogue.Plans().Select(plan => plan.Name).Distinct()], catalogue.Lister)
            : Array.Find(named, plan => plan.Takes(arguments.Length))?.Make(arguments)
                ?? throw new EBayesException($"'{text}' must be written {Names.Either([.. named.Select(plan => plan.Signature)])}.");
    }

    /// <summary>What a plan's class says of it; empty if nothing.</summary>
    public static string SummaryOf(Type type) => Summaries(type.Assembly).GetValueOrDefault(type.FullName!, "");

    private static Dictionary<string, string> Summaries(Assembly assembly) => assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Where(note => note.Key.StartsWith(Key, StringComparison.Ordinal)).DistinctBy(note => note.Key)
        .ToDictionary(note => note.Key[Key.Length..], note => note.Value ?? "");

    /// <summary>A library that was compiled without the generator has no notes, so the types of added assemblies are searched.</summary>
    private static IEnumerable<(string Name, Func<Type> Load)> Classes(Catalogue catalogue)
    {
        foreach (Type type in catalogue.Assemblies.SelectMany(assembly => assembly.GetTypes()))
        {
            if (type.IsSubclassOf(typeof(Plan)) && !type.IsAbstract)
                yield return (CustomPlan.NameOf(type.Name), () => type);
        }

        if (Catalogue.Definitions is not { } definitions)
            yield break;
        foreach (string name in Summaries(definitions).Keys)
            yield return (CustomPlan.NameOf(name[(name.LastIndexOf('.') + 1)..]), () => definitions.GetType(name)!);
    }

    private static IEnumerable<PlanWord> Words((string Name, Func<Type> Load) plan) =>
        plan.Load().GetConstructors().Where(PlanWord.TakesNumbers).Select(constructor => new PlanWord(plan.Name, constructor));
}
