using EBayes.Generators.Derivation.Sets;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;

namespace EBayes.Generators.Emit.Sets;

/// <summary>Writes the methods that a user calls: <c>Estimate</c>, <c>Simulate</c>, <c>Replicate</c> and <c>ExactRisk</c>.</summary>
internal sealed class EntryEmitter
{
    private const string Runtime = "global::EBayes";

    private readonly CodeWriter code;
    private readonly SetDeclaration set;
    private readonly SetDerivation derivation;
    private readonly string shared;
    private readonly Input[] known;
    private readonly Input[] truth;
    private readonly Input[] priors;

    // The user's names are claimed first, so that a parameter called "seed" keeps its name and the seed gives way.
    private readonly LocalNames names = new([]);
    private readonly Dictionary<string, string> own = [];

    public EntryEmitter(CodeWriter code, TypeSite site, SetDeclaration set, SetDerivation derivation)
    {
        (this.code, this.set, this.derivation) = (code, set, derivation);
        shared = $"{GeneratedFile.Home(site)}.Set.Shared";
        Argument[] parameters = set.Parameters;
        Argument[] unknowns = [.. set.Unknowns.Select(i => parameters[i])];
        known = [.. parameters.Except(unknowns).Select(p => new Input("double", names.Claim(p.Name), $"The known value of {p.Name}."))];
        truth = [.. unknowns.Select(p => new Input("double", names.Claim(p.Name), $"The true value of {p.Name}."))];
        priors = set.Losses.Count == 0 ? [] : [.. set.Unknowns.Select(PriorInput).OfType<Input>()];
    }

    private bool IsRandom => set.IsSampled || set.Options.Confidence == "Bootstrap"
        || (set.Options.Confidence is not null && set.Targets.Any(target => target.IsRandom));

    private Input Plan => new($"{Runtime}.Plan", Own("plan"), "How each sample is taken.");

    private string Results => Own("results");

    public void Write()
    {
        string subject = $"{string.Join(" and ", set.Unknowns.Select(i => set.Parameters[i].Name))} of {set.Distribution.Declaration.Word}";
        WriteEstimate($"Estimates {subject} from a sample.", new($"{Runtime}.Sample", Own("sample"), "The times, with their censoring."));
        if (derivation.Form is not null)
        {
            WriteEstimate($"Estimates {subject} from its sufficient statistic.",
                new($"{Runtime}.Statistic", Own("statistic"), "The number of failures r, and the total T."));
        }

        Input replications = new("long", Own("replications"), "How many samples to draw.", "10_000");
        Input seed = new("long", Own("seed"), "The seed, which with the plan fixes every sample.", "1");
        Input threads = new("int?", Own("threads"), "How many threads work; one on each core if null. No result depends on it.", "null");
        Input cancellation = new("global::System.Threading.CancellationToken", Own("cancellation"), "Stops the study.", "default");
        code.Doc("summary", "Measures every estimator on the same simulated samples.");
        WriteMethod("Performance", "Simulate", [Plan, .. truth, .. known, .. priors, replications, seed, threads, cancellation],
            $"{Plan.Name}, {List(truth)}, {List(known)}, {PriorList()}, {replications.Name}, {seed.Name}, {threads.Name}, "
            + $"{Results}.Rows, {cancellation.Name}");

        if (derivation.IsFused && !set.OwnsReplicate)
        {
            Input index = new("long", Own("replication"), "Which replication, from 0.");
            code.Doc("summary", "The estimates of one replication of that study. Once warm, it allocates nothing.");
            WriteMethod("Estimate", "Replicate", [Plan, .. truth, .. known, index, .. priors, seed],
                $"{Plan.Name}, {List(truth)}, {List(known)}, {PriorList()}, {index.Name}, {seed.Name}, {Results}.Rows");
        }

        if (derivation.Form is null || IsRandom)
            return;
        code.Doc("summary",
            "Finds every estimator's bias and MSE with no Monte Carlo error, for a plan under which T has a gamma distribution.");
        WriteMethod("Performance", "ExactRisk", [Plan, .. truth, .. known, .. priors],
            $"{Plan.Name}, {List(truth)}, {List(known)}, {PriorList()}, {Results}.Rows");
    }

    private static string List(IEnumerable<Input> inputs) => $"[{string.Join(", ", inputs.Select(input => input.Name))}]";

    private string Own(string name) => own.TryGetValue(name, out string? claimed) ? claimed : own[name] = names.Claim(name);

    /// <summary>An unknown needs a prior for a Bayes method, and for E-Bayes where the hyperprior is on another unknown.</summary>
    private Input? PriorInput(int unknown)
    {
        bool forBayes = set.Methods.Any(method => method.NeedsEveryPrior());
        bool required = (forBayes && !set.BayesIsOptional) || set.Hyperpriors.Any(hyperprior => !hyperprior.Covers(unknown));
        if (!required && !forBayes)
            return null;
        string parameter = set.Parameters[unknown].Name;
        Input prior = new($"{Runtime}.Prior", names.Claim(parameter + "Prior"), $"The prior of {parameter}.", Unknown: unknown);
        return required
            ? prior
            : prior with { Type = prior.Type + "?", Doc = prior.Doc + " Without it the Bayes estimates are undefined.", Default = "null" };
    }

    private string PriorList() =>
        $"[{string.Join(", ", set.Unknowns.Select(unknown => priors.FirstOrDefault(prior => prior.Unknown == unknown)?.Name ?? "null"))}]";

    private void WriteEstimate(string summary, Input data)
    {
        Input[] seed = IsRandom ? [new("long", Own("seed"), "The seed of the random numbers.", "1")] : [];
        code.Doc("summary", summary);
        code.Doc("remarks", [.. derivation.Remarks]);
        WriteMethod("Estimate", "Estimate", [data, .. known, .. priors, .. seed],
            $"{data.Name}, {List(known)}, {PriorList()}, {(IsRandom ? seed[0].Name : "seed: 0")}, {Results}.Rows");
    }

    private void WriteMethod(string result, string name, Input[] inputs, string arguments)
    {
        inputs = [.. inputs.OrderBy(input => input.Default is not null)];
        foreach (Input input in inputs)
            code.Doc($"param name=\"{input.Name.TrimStart('@')}\"", input.Doc);
        code.Doc($"exception cref=\"{Runtime}.EBayesException\"", "An argument is wrong.");
        code.Line($"public static Results<{Runtime}.{result}> {name}(");
        for (int i = 0; i < inputs.Length - 1; i++)
            code.Line($"    {inputs[i].Declaration},");
        using (code.Block($"    {inputs[^1].Declaration})"))
        {
            code.Line($"Results<{Runtime}.{result}> {Results} = default;");
            code.Line($"{shared}.{name}(");
            code.Line($"    {arguments});");
            code.Line($"return {Results};");
        }
    }

    private sealed record Input(string Type, string Name, string Doc, string? Default = null, int Unknown = -1)
    {
        public string Declaration => $"{Type} {Name}{(Default is null ? "" : " = " + Default)}";
    }
}
