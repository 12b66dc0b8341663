using System.CommandLine;
using EBayes.Cli.Output;
using EBayes.Compiled;
using EBayes.Files;
using EBayes.Files.Output;
using EBayes.Files.Studies.Settings;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Cli.Commands;

/// <summary><c>ebayes list</c>: every word that flags and study files may use.</summary>
internal sealed class ListCommand : ToolCommand
{
    private readonly Argument<string?> kind = new("KIND")
    {
        Description = "Only distributions, families, losses, priors, hyperpriors, transforms, methods, targets, intervals or plans.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public ListCommand()
        : base("list", "Lists the words that flags and study files may use.", "ebayes list", "ebayes list losses --model My.cs")
    {
        Add(kind);
    }

    public override ExitCode Run(Invocation invocation)
    {
        Section[] sections = Sections(invocation.LoadCatalogue());
        if (invocation.Arguments.GetValue(kind) is { } name)
        {
            sections = [Array.Find(sections, section => Names.Match(section.Kind, name) || Names.Match(section.Plural, name))
                ?? throw Names.Unknown("kind of word", name, [.. sections.Select(section => section.Plural)])];
        }

        if (invocation.Format == ReportFormat.Json)
            WriteJson(invocation.Terminal.Output, sections);
        else if (invocation.Format == ReportFormat.Csv)
            invocation.Terminal.Write(ReportFormat.Csv, Tidy(sections));
        else
            invocation.Terminal.Write(invocation.Format, Array.ConvertAll(sections, ForReading));
        return ExitCode.Done;
    }

    private static Section[] Sections(Catalogue catalogue) =>
    [
        Declared(catalogue, DeclarationKind.Distribution, "distributions"),
        Declared(catalogue, DeclarationKind.Family, "families") with
        {
            Note = "A family makes a distribution from others, as in cure:weibull or mixture:weibull,lognormal, and words nest. "
                + "The parameters are the bases' and then the family's. With two bases, their names end in 1 and 2.",
        },
        Losses(Declared(catalogue, DeclarationKind.Loss, "losses")),
        Declared(catalogue, DeclarationKind.Prior, "priors"),
        Declared(catalogue, DeclarationKind.Hyperprior, "hyperpriors") with
        {
            Note = "A hyperprior is [NAME=][PRIOR~]A/B: a density or a number for each constant of a prior with two, which is gamma unless "
                + "named. After a density's own constants, one more number stretches it to (0, upper) and two to (lower, upper). "
                + "Hyperpriors joined by + act together.",
        },
        Declared(catalogue, DeclarationKind.Transform, "transforms") with
        {
            Note = "A transform is a function in the terms of a regression, as in --regress 'scale ~ log(volts)'.",
        },
        Fixed("method", FixedWords.Methods.Terms),
        new("target", "targets", Targets(catalogue), "Every unknown parameter is a target too."),
        Fixed("interval", FixedWords.Intervals.Terms),
        new("plan", "plans", catalogue.Plans().Select(plan => new Item(plan.Name, plan.Parameters, plan.Summary, plan.IsBuiltIn)),
            $"Any plan may run several samples as one test, as in {TypedPlan.JointExample}."),
    ];

    private static IEnumerable<Item> Targets(Catalogue catalogue) =>
    [
        .. Fixed("target", catalogue.FixedTargets()).Items,
        .. Declared(catalogue, DeclarationKind.Target, "targets").Items,
        .. Fixed("target", PlacedTargets.Words.Where(term => PlacedTargets.Has(term.Word, catalogue))).Items,
    ];

    private static Section Declared(Catalogue catalogue, DeclarationKind kind, string plural) => new(
        Catalogue.WordFor(kind),
        plural,
        from entry in catalogue.All(kind)
        let model = entry.Load()
        select new Item(entry.Word, [.. model.Parameters.Select(parameter => parameter.Name)], model.Summary, entry.IsBuiltIn)
        {
            Written = model is FamilyModel family ? Recipe.Signature(family) : kind == DeclarationKind.Distribution ? entry.Word : null,
        });

    private static Section Losses(Section declared) => declared with
    {
        Items = declared.Items.Append(new(
            DeclaredWords.Balanced, ["w", "LOSS"], "w L(d, d0) + (1 − w) L(d, θ), for any loss L and the ML estimate d0.", BuiltIn: true)),
    };

    private static Section Fixed<T>(string kind, IEnumerable<Term<T>> terms) => new(
        kind,
        $"{kind}s",
        from term in terms
        let parts = term.Word.Split(':')
        select new Item(parts[0], parts is [_, var arguments] ? arguments.Split(',') : [], term.Summary, BuiltIn: true));

    private static Table ForReading(Section section)
    {
        Cell[] Row(Item item) =>
        [
            item.Written ?? (item.Parameters.Length == 0 ? item.Word : $"{item.Word}:{string.Join(',', item.Parameters)}"),
            item.Written is not null ? string.Join(", ", item.Parameters) : "",
            item.BuiltIn ? item.Summary : $"From a model file. {item.Summary}",
        ];
        return new Table([section.Kind, "parameters", "meaning"], [.. section.Items.Select(Row)])
        {
            Notes = section.Note is null ? [] : [section.Note],
        }.WithoutEmptyColumns();
    }

    private static Table Tidy(Section[] sections) => new(
        ["kind", "word", "parameters", "summary"],
        [
            .. from section in sections
               from item in section.Items
               select new Cell[] { section.Kind, item.Word, string.Join(' ', item.Parameters), item.Summary },
        ]);

    private static void WriteJson(TextWriter output, Section[] sections) => JsonOutput.Write(output, json =>
    {
        foreach (Section section in sections)
        {
            json.WriteObjects(section.Plural, section.Items, item =>
            {
                json.WriteString("word", item.Word);
                json.WriteStrings("parameters", item.Parameters);
                json.WriteString("summary", item.Summary);
            });
        }
    });

    private sealed record Section(string Kind, string Plural, IEnumerable<Item> Items, string? Note = null);

    private sealed record Item(string Word, string[] Parameters, string Summary, bool BuiltIn)
    {
        /// <summary>How it is written, where its parameters are no part of that.</summary>
        public string? Written { get; init; }
    }
}
