using System.Globalization;
using EBayes.Generators.Derivation.Sets;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Models;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;

namespace EBayes.Generators.Emit.Sets;

/// <summary>Writes the file of an estimator set whose units differ: typed members over the run-time library.</summary>
internal static class ModelSetEmitter
{
    public const string Fitting = "global::EBayes.Fitting";

    public static string Write(TypeSite site, SetDeclaration set)
    {
        CodeWriter code = GeneratedFile.Start();
        var results = new ResultsEmitter(code, site, set, SetDeriver.Derive(set));
        string shared = $"{GeneratedFile.Home(site)}.Set.Shared";
        GeneratedFile.WritePart(code, site, null, () =>
        {
            code.Doc("summary", $"The distribution {set.Distribution.Declaration.Word}.");
            code.Line($"public static {Fitting}.Distribution Distribution => {shared}.Distribution;");
            code.Gap();
            code.Doc("summary", "The model and its estimators, without known values and priors. ReadingOptions.For takes them.");
            code.Line($"public static {Fitting}.FitOptions Options => {shared}.Options;");
            code.Gap();
            WriteEstimate(code, set, shared);
            new ModelResultsEmitter(code, set).Write();
            results.Write();
        });

        using (GeneratedFile.OpenOwnNamespace(code, site))
        {
            using (code.Block("internal static class Set"))
                WriteModel(code, set);
            results.WriteBuffers();
        }

        return code.ToString();
    }

    private static void WriteEstimate(CodeWriter code, SetDeclaration set, string shared)
    {
        (SetModel model, Argument[] parameters, LocalNames names) = (set.Model!, set.Parameters, new([]));
        bool forBayes = set.Methods.Any(method => method.NeedsEveryPrior());
        (string Type, string Name, string Doc, string Call)[] inputs =
        [
            .. from known in parameters.Where((each, i) => !each.IsCovariate && !set.Unknowns.Contains(i))
               let name = names.Claim(known.Name)
               select ("double", name, $"The known value of {known.Name}.", $"WithKnown({Spelling.Quoted(known.Name)}, {name})"),
            .. from j in set.Unknowns
               where forBayes || set.Hyperpriors.Any(hyperprior => !hyperprior.Covers(j))
               from term in model.Terms.Where(term => term.Parameter == j).DefaultIfEmpty()
               let word = term is null ? parameters[j].Name : $"{parameters[j].Name}.{term.Text}"
               let name = names.Claim((term is null ? word : Spelling.Lowered(term.Member)) + "Prior")
               let each = model.LevelsOf(j).Length > 0 || term?.Parts.Any(part => part.Column.IsFactor) == true ? ", at each level" : ""
               select ("global::EBayes.Prior", name, $"The prior of {word}{each}.", $"WithPrior({Spelling.Quoted(word)}, {name})"),
        ];
        (string sample, string seed, string stop) = (names.Claim("sample"), names.Claim("seed"), names.Claim("cancellation"));
        string columns = string.Join(", ", model.Columns.Select(column => column.Name).Concat(model.Cause is null ? [] : [model.Cause]));
        (string Type, string Name, string Doc, string Default)[] arguments =
        [
            ($"{Fitting}.LifeSample", sample, columns.Length > 0 ? $"The units, with the columns {columns}." : "The units.", ""),
            .. inputs.Select(input => (input.Type, input.Name, input.Doc, "")),
            ("long", seed, "The seed of any chain or bootstrap.", " = 1"),
            ("global::System.Threading.CancellationToken", stop, "Stops the work.", " = default"),
        ];

        code.Doc("summary", $"Fits {set.Distribution.Declaration.Word} to units that differ.");
        code.Doc("remarks", [.. Describe(set)]);
        foreach ((_, string name, string doc, _) in arguments)
            code.Doc($"param name=\"{name.TrimStart('@')}\"", doc);
        code.Doc("exception cref=\"global::EBayes.EBayesException\"", "An argument is wrong, or the data cannot tell some terms apart.");
        code.Line("public static Results Estimate(");
        for (int i = 0; i < arguments.Length; i++)
            code.Line($"    {arguments[i].Type} {arguments[i].Name}{arguments[i].Default}{(i < arguments.Length - 1 ? "," : ") =>")}");
        code.Line($"    new({shared}.Fit(");
        code.Line(
            $"        {sample}, {shared}.Options{string.Concat(inputs.Select(input => "." + input.Call))}.WithSeed({seed}), {stop}));");
        code.Gap();
    }

    private static IEnumerable<string> Describe(SetDeclaration set)
    {
        SetModel model = set.Model!;
        foreach (IGrouping<int, SetTerm> terms in model.Terms.GroupBy(term => term.Parameter))
            yield return $"The link of {set.Parameters[terms.Key].Name} is linear in {string.Join(", ", terms.Select(term => term.Text))}.";
        if (model.Group is not null)
            yield return $"Each level of {model.Group} has its own parameters.";
        if (model.Cause is not null)
            yield return $"A unit has an independent life for each level of {model.Cause}, and fails at the first.";
        foreach (int parameter in model.Shared)
            yield return $"All levels share {set.Parameters[parameter].Name}.";
        yield return "The likelihood allows for any entries, cutoffs and weights that the sample has.";
    }

    private static void WriteModel(CodeWriter code, SetDeclaration set)
    {
        static string Call(string method, params IEnumerable<string> texts) => $"{method}({Quoted(texts)})";
        static string Quoted(IEnumerable<string> texts) => string.Join(", ", texts.Select(Spelling.Quoted));

        (SetModel model, SetOptions options) = (set.Model!, set.Options);
        string?[] calls =
        [
            .. model.Options.Select(option => Call(option.Method, option.Arguments)),
            .. set.Targets.Where(each => !each.IsUnknown && (!model.HasCovariates || each.IsOfRunningUnits))
                .Select(each => Call("WithTarget", each.Word)),
            $"WithMethod({string.Join(", ", set.Methods.Select(method => $"Method.{method}"))})",
            .. set.Losses.Select(loss => Call("WithLoss", loss.Word)),
            .. set.Hyperpriors.Select(each => Call("WithHyperprior", each.Word(set.Parameters))),
            .. new[] { options.Confidence, options.Credible }.OfType<string>().Select(interval => $"WithInterval(Interval.{interval})"),
            $"WithLevel({CSharpPrinter.Literal(options.Level)})",
            options.Draws == SetOptions.UsualDraws ? null : $"WithDraws({options.Draws.ToString(CultureInfo.InvariantCulture)})",
            options.Details ? "WithRisks()" : null,
        ];
        string[] lines =
        [
            $"{ModelEmitter.Instance(set.Distribution)},",
            $"declarations: [{string.Join(", ", set.References.Skip(1).Distinct().Select(ModelEmitter.Instance))}],",
            $"numbers: [{Quoted(model.Terms.SelectMany(term => term.Parts).Select(part => part.Column).Where(column => !column.IsFactor)
                .Select(column => column.Name).Distinct())}],",
            $"new {Fitting}.FitOptions()",
            .. calls.OfType<string>().Select(call => $"    .{call}"),
        ];
        code.Line("public static readonly ModelSet Shared = new(");
        for (int i = 0; i < lines.Length; i++)
            code.Line($"    {lines[i]}{(i == lines.Length - 1 ? ");" : "")}");
    }
}
