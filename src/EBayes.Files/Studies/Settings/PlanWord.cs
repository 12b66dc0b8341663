using System.Reflection;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>One way to write a plan: a constructor that takes numbers, and perhaps, last, an array of them.</summary>
internal sealed class PlanWord(string name, ConstructorInfo constructor)
{
    private readonly ParameterInfo[] parameters = constructor.GetParameters();

    public string Name => name;

    public string[] Parameters => Array.ConvertAll(parameters, each => TakesTheRest(each) ? $"{each.Name}..." : each.Name!);

    public string Signature => parameters.Length == 0 ? name : $"{name}:{string.Join(',', Parameters)}";

    public bool IsBuiltIn => constructor.DeclaringType!.Assembly == Catalogue.Definitions;

    public string Summary => string.Concat(parameters.Where(each => each.HasDefaultValue)
        .Select(each => FormattableString.Invariant($" Unless given, {each.Name} is {each.DefaultValue}."))
        .Prepend(PlanWords.SummaryOf(constructor.DeclaringType!))).Trim();

    public static bool TakesNumbers(ConstructorInfo constructor) => constructor.GetParameters() is var all && all.All(each =>
        each.ParameterType == typeof(int) || each.ParameterType == typeof(double) || (TakesTheRest(each) && each == all[^1]));

    public bool Takes(int numbers) => numbers >= parameters.Count(each => !each.HasDefaultValue)
        && (numbers <= parameters.Length || (parameters is [.., var last] && TakesTheRest(last)));

    /// <exception cref="EBayesException">The plan is impossible.</exception>
    public Plan Make(double[] numbers)
    {
        object?[] values = Array.ConvertAll(parameters, each =>
            each.Position >= numbers.Length ? each.DefaultValue
            : each.ParameterType == typeof(int) ? Count(numbers[each.Position])
            : each.ParameterType == typeof(double) ? numbers[each.Position]
            : each.ParameterType == typeof(int[]) ? Array.ConvertAll(numbers[each.Position..], Count)
            : (object)numbers[each.Position..]);
        try
        {
            var plan = (Plan)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, values, null);

            // To look for its schedule is to take the steps that all its tests have in common, and so to check them.
            _ = plan.Schedule;
            return plan;
        }
        catch (Exception refusal) when (refusal is not EBayesException)
        {
            throw new EBayesException(refusal.Message);
        }
    }

    private static int Count(double value) => (int)Phrase.Whole(value, 0, int.MaxValue);

    private static bool TakesTheRest(ParameterInfo parameter) =>
        parameter.ParameterType == typeof(int[]) || parameter.ParameterType == typeof(double[]);
}
