using System.Reflection;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>Reads the words for censoring plans: the built-in ones, and the subclasses of <see cref="Plan"/> in model files.</summary>
internal static class PlanWords
{
    private static readonly Term<Func<double[], Plan?>>[] BuiltIn =
    [
        new("complete:n", a => a is [var n] ? Plan.Complete(Count(n)) : null, "All n units run to failure."),
        new("type2:n,r", a => a is [var n, var r] ? Plan.TypeII(Count(n), Count(r)) : null, "The test stops at the r-th failure."),
        new("type1:n,t", a => a is [var n, var t] ? Plan.TypeI(Count(n), t) : null, "The test stops at the time t."),
        new("left-type2:n,r", a => a is [var n, var r] ? Plan.LeftTypeII(Count(n), Count(r)) : null, "Only the r largest times are seen."),
        new("progressive:R1,...,Rm", a => a is [] ? null : Plan.Progressive(Array.ConvertAll(a, Count)),
            "At the i-th failure, Ri running units are withdrawn."),
        new("hybrid1:n,r,t", a => a is [var n, var r, var t] ? Plan.HybridI(Count(n), Count(r), t) : null,
            "The test stops at the r-th failure or at t, whichever is first."),
        new("hybrid2:n,r,t", a => a is [var n, var r, var t] ? Plan.HybridII(Count(n), Count(r), t) : null,
            "The test stops at the r-th failure or at t, whichever is last."),
    ];

    /// <summary>Each plan's signature, with a function that makes it or gives null for the wrong number of arguments.</summary>
    public static IReadOnlyList<Term<Func<double[], Plan?>>> Plans(this Catalogue catalogue) =>
    [
        .. from assembly in catalogue.Assemblies
           from type in assembly.GetTypes()
           where type.IsSubclassOf(typeof(Plan)) && !type.IsAbstract
           from constructor in type.GetConstructors()
           where constructor.GetParameters().All(TakesNumbers)
           select Declared(type, constructor),
        .. BuiltIn,
    ];

    public static Plan ReadPlan(this Catalogue catalogue, string text)
    {
        (string name, double[] arguments) = Phrase.Parse(text);
        var plans = catalogue.Plans();
        var named = plans.Where(plan => Names.Match(NameOf(plan.Word), name)).ToList();
        return named.Count == 0
            ? throw Names.Unknown("plan", name, [.. plans.Select(plan => NameOf(plan.Word)).Distinct()], catalogue.Lister)
            : named.Select(plan => plan.Value(arguments)).FirstOrDefault(plan => plan is not null)
                ?? throw new EBayesException($"'{text}' must be written {Names.Either([.. named.Select(plan => plan.Word)])}.");
    }

    private static string NameOf(string signature) => signature.Split(':')[0];

    private static int Count(double value) => (int)Phrase.Whole(value, 0, int.MaxValue);

    private static bool TakesNumbers(ParameterInfo parameter) =>
        parameter.ParameterType == typeof(int) || parameter.ParameterType == typeof(double)
        || (TakesTheRest(parameter) && parameter.Position == ((MethodBase)parameter.Member).GetParameters().Length - 1);

    private static bool TakesTheRest(ParameterInfo parameter) =>
        parameter.ParameterType == typeof(int[]) || parameter.ParameterType == typeof(double[]);

    private static Term<Func<double[], Plan?>> Declared(Type type, ConstructorInfo constructor)
    {
        ParameterInfo[] parameters = constructor.GetParameters();
        string name = type.Name is [_, .., 'P', 'l', 'a', 'n'] ? type.Name[..^4] : type.Name;
        string word = System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(name);
        string arguments = string.Join(',', parameters.Select(each => TakesTheRest(each) ? $"{each.Name}..." : each.Name));
        return new(parameters.Length == 0 ? word : $"{word}:{arguments}", Make, "Declared in a model file.");

        Plan? Make(double[] numbers)
        {
            bool takesMore = parameters is [.., var last] && TakesTheRest(last);
            if (takesMore ? numbers.Length < parameters.Length : numbers.Length != parameters.Length)
                return null;
            object[] values = Array.ConvertAll(parameters, each =>
                each.ParameterType == typeof(int) ? Count(numbers[each.Position])
                : each.ParameterType == typeof(double) ? numbers[each.Position]
                : each.ParameterType == typeof(int[]) ? Array.ConvertAll(numbers[each.Position..], Count)
                : (object)numbers[each.Position..]);
            try
            {
                return (Plan)constructor.Invoke(values);
            }
            catch (TargetInvocationException exception) when (exception.InnerException is { } refusal)
            {
                throw new EBayesException(refusal.Message);
            }
        }
    }
}
