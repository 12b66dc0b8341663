using EBayes.Compiled;
using EBayes.Data;
using EBayes.OneSample;
using EBayes.Requests;
using EBayes.Structured;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>A model whose units differ, or were truncated or weighted, as far as it can be told without naming any level.</summary>
/// <param name="Structure">Its structure. Without data, the table has only the names of its columns.</param>
/// <param name="OneLife">The request for the distribution's own parameters, with any value for each covariate.</param>
/// <param name="Known">Each known value, as <c>NAME = VALUE</c>.</param>
/// <param name="Priors">Each prior, under the name of what it is for.</param>
/// <param name="Comparisons">The words of the targets that compare groups, causes or conditions.</param>
internal sealed record Outline(Structure Structure, Request OneLife, string[] Known, (string Name, Prior Prior)[] Priors,
    string[] Comparisons)
{
    public bool HasGroups => Structure.Group >= 0;

    public bool HasCauses => Structure.Cause >= 0;

    public UnitTable Table => Structure.Table;

    public IEnumerable<TransformModel> Transforms =>
        Structure.Terms.SelectMany(term => term.Regressors).SelectMany(each => each.Transforms).Distinct();

    /// <summary>Whether all groups and causes have some unknown in common.</summary>
    public bool IsTied => OneLife.Unknowns.Any(j => Structure.Sources[j].IsShared);

    /// <summary>Null for one sample, plainly seen.</summary>
    public static Outline? Of(Request request)
    {
        if (request.Model is not StructuredModel { Structure: var structure } model)
            return null;

        int Owner(int index) => Enumerable.Range(0, structure.Sources.Length).First(j => structure.First(j + 1, 0) > index);
        (int Index, Prior Prior)[] priors =
            [.. model.Unknowns.Where(i => request.Priors[i] is not null).Select(i => (i, request.Priors[i]!.Value))];
        Request life = Reduce(structure, model.Life.Known, request, priors.Select(each => (Owner(each.Index), each.Prior))) with
        {
            Hyperpriors =
            [
                .. request.Hyperpriors.Select(
                    each => each with { Terms = Array.ConvertAll(each.Terms, term => term with { Parameter = Owner(term.Parameter) }) }),
            ],
        };
        string[] known = [.. model.Parameters.Zip(model.Known).Where(each => !double.IsNaN(each.Second))
            .Select(each => Setting(each.First.Name, each.Second))];
        string[] comparisons =
            [.. request.Targets.Where(each => each is ShareTarget or ExceedsTarget or AccelerationTarget).Select(each => each.Word)];
        return new(structure, life, known, [.. priors.Select(each => (model.Parameters[each.Index].Name, each.Prior))], comparisons);
    }

    public static string Setting(string name, double value) => $"{name} = {Figure.Exact(value)}";

    /// <summary>Some value that a parameter may take.</summary>
    public static double Any(Structure structure, int parameter) => structure.DomainOf(parameter).FromFree(0);

    /// <summary>A request as one for a single life, whose parameters have the first of their priors.</summary>
    public static Request Reduce(Structure structure, double[] known, Request request, IEnumerable<(int Parameter, Prior Prior)> priors)
    {
        var model = new OneSampleModel(
            structure.Distribution, [.. known.Select((value, j) => structure.Sources[j].Covariate >= 0 ? Any(structure, j) : value)]);
        IEnumerable<Target> functions = request.Targets.Select(target => (target as LocatedTarget)?.Inner ?? target)
            .Where(target => target is LifeTarget or RandomTarget).Distinct();
        return request with
        {
            Model = model,
            Priors = [.. structure.Sources.Select((source, j) => source.IsPlain && double.IsNaN(known[j])
                ? priors.Where(each => each.Parameter == j).Select(Prior? (each) => each.Prior).FirstOrDefault()
                : null)],
            Targets = [.. ParameterTarget.All(model), .. functions],
        };
    }
}
