using EBayes.Generators.Algebra;
using EBayes.Generators.Diagnostics;
using EBayes.Generators.Frontend.Families;
using Microsoft.CodeAnalysis;
using static System.FormattableString;

namespace EBayes.Generators.Frontend.Sets;

/// <summary>Reads an estimator set from its attributes, and refuses at compile time whatever needs no data to refuse.</summary>
internal sealed class SetReader
{
    private const int FewestDraws = 100;

    private readonly List<Problem> problems = [];
    private readonly INamedTypeSymbol type;
    private readonly AttributeData head;
    private readonly ReferenceReader references;
    private readonly MemberNames names;

    public SetReader(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        this.type = type;
        head = type.Named("Estimators").First();
        references = new(compilation, problems, cancellation);
        names = new(problems);
    }

    public Found<SetDeclaration> Read()
    {
        TypeSite site = TypeSiteReader.Read(type, problems);
        TypeSiteReader.Reserve(type, ["Estimate", "Simulate", "ExactRisk", "Results", "TargetResults", "LossResults"], problems);
        SetDeclaration? set = references.Read(head, 0, Kind.Distribution) is { } distribution ? Read(distribution) : null;
        return new(site, problems.Count == 0 ? set : null, new(Place.Of(type)), [.. problems.Distinct()]);
    }

    private SetDeclaration? Read(Reference distribution)
    {
        Argument[] parameters = distribution.Declaration.Parameters();
        int[] unknowns = ReadUnknowns(distribution.Declaration);
        if (problems.Count > 0)
            return null;

        bool differ = ModelReader.Applies(type, distribution.Declaration);
        if (differ)
        {
            TypeSiteReader.Reserve(type, ["Distribution", "Options"], problems);
            names.ReserveForModel();
        }

        SetTarget[] own =
        [
            .. unknowns.Select(i => parameters[i].Name)
                .Select(name => new SetTarget(differ || unknowns.Length > 1 ? names.ForUnknown(name) : "", name)),
        ];
        SetModel? model = differ ? new ModelReader(type, distribution.Declaration, unknowns, references, names, problems).Read() : null;
        EquatableArray<SetTarget> targets =
        [
            .. own,
            .. ReadEach("WithTarget", each =>
                each.AttributeClass!.IsGenericType ? references.ReadTarget(each, distribution.Declaration) : ReadTarget(each),
                target => target.Name),
        ];
        EquatableArray<SetLoss> losses = ReadEach("WithLoss", references.ReadLoss, loss => loss.Name);
        EquatableArray<SetHyperprior> hyperpriors =
            new HyperpriorReader(type, parameters, unknowns, model, references, problems).Read(names);
        if (problems.Count > 0)
            return null;

        Method[] named = [.. type.Named("WithMethod").SelectMany(ReadMethods).Distinct().OrderBy(method => method)];
        List<Method> methods = named.Length > 0 ? [.. named] : [Method.Mle];
        if (named.Length == 0 && losses.Count > 0
            && (differ ? hyperpriors.Count == 0 : unknowns.Length <= SetDeclaration.MostExactUnknowns))
            methods.Add(Method.Bayes);
        if (named.Length == 0 && hyperpriors.Count > 0)
            methods.Add(Method.EBayes);
        var set = new SetDeclaration(distribution, [.. unknowns], targets, losses,
            hyperpriors, [.. methods], named.Length == 0, ReadOptions())
        {
            OwnsReplicate = TypeSiteReader.Uses(type, "Replicate"),
            Model = model,
        };
        if (Conflict(set) is { } conflict)
            Report(Rule.WrongRequest, type.Named("WithMethod").FirstOrDefault() ?? head, conflict);
        foreach (SetRow row in set.Rows.Where(row => row.Method is Method.Hierarchical or Method.EmpiricalBayes && row.Loss == losses[0]))
            names.Claim(row.Name, head);
        return set;
    }

    private static string? Conflict(SetDeclaration set)
    {
        if (set.Model is not null && set.Options.AsPublished)
            return "AsPublished is for one sample of like units. Leave it out.";
        if (set.Model is not null && (set.Losses.GroupBy(loss => loss.Word).Any(same => same.Count() > 1)
            || set.Hyperpriors.GroupBy(each => each.Word(set.Parameters)).Any(same => same.Count() > 1)))
        {
            return "A loss or a hyperprior is given twice. Give each once.";
        }

        bool averages = set.Methods.Any(method => method.TakesHyperprior());
        bool bayesian = set.Methods.Any(method => method != Method.Mle);
        if (bayesian != set.Losses.Count > 0)
        {
            return bayesian
                ? "A Bayesian method needs a loss. Add [WithLoss<…>]."
                : "No method uses the losses. Name one, such as Method.Mcmc.";
        }
        if (averages != set.Hyperpriors.Count > 0)
        {
            return averages
                ? "These methods need a hyperprior. Add [WithHyperprior<…, …>]."
                : "No method uses the hyperprior. Add Method.EBayes.";
        }
        return null;
    }

    private EquatableArray<T> ReadEach<T>(string attributeName, Func<AttributeData, T?> read, Func<T, string> name) where T : class
    {
        List<T> items = [];
        foreach (AttributeData attribute in type.Named(attributeName))
        {
            if (read(attribute) is not { } item)
                continue;
            names.Claim(name(item), attribute);
            items.Add(item);
        }

        return [.. items];
    }

    private int[] ReadUnknowns(Declaration distribution)
    {
        List<string> all = [.. distribution.Parameters().Select(parameter => parameter.Name)];
        string?[] bounds = [distribution.Arguments[0].Above, distribution.Arguments[0].Below];
        int[] breaks = [.. distribution.Breaks()];
        List<string> free =
            [.. all.Where((name, i) => !bounds.Contains(name) && !breaks.Contains(i) && !distribution.Parameters()[i].IsCovariate)];
        string[] named = [.. head.Positional().Items().Select(item => item.Scalar() as string ?? "")];
        foreach (string name in named)
        {
            if (!all.Contains(name))
            {
                Report(Rule.WrongUnknown, head,
                    $"'{name}' is not a parameter of '{distribution.Name}'. Name any of: {string.Join(", ", free)}.");
            }
            else if (distribution.Arguments.Any(argument => argument.Name == name && argument.IsCovariate))
            {
                Report(Rule.WrongUnknown, head, $"'{name}' is a covariate, so the data give it. Leave it out.");
            }
            else if (!free.Contains(name))
            {
                string role = bounds.Contains(name) ? "bounds the support" : "places a jump in the density";
                Report(Rule.WrongUnknown, head,
                    $"'{name}' {role}, so it must be known. Leave it out, and pass it as an argument.");
            }
            else if (named.Count(other => other == name) > 1)
                Report(Rule.WrongUnknown, head, $"'{name}' is named twice. Name it once.");
        }

        if (free.Count == 0)
            Report(Rule.WrongUnknown, head, $"Every parameter of '{distribution.Name}' bounds the support, so none can be estimated.");
        return [.. free.Where(name => named.Length == 0 || named.Contains(name)).Select(name => all.IndexOf(name))];
    }

    private SetTarget? ReadTarget(AttributeData attribute)
    {
        string? characteristic = attribute.Positional().Member();
        double at = attribute.Positional(1).Scalar() as double? ?? double.NaN;
        int among = attribute.Option("Among") as int? ?? 0;
        string? fault = characteristic switch
        {
            null => "This is no characteristic. Name one, such as Characteristic.Mean.",
            "Future" => at >= 1 && at % 1 == 0 && at <= among
                ? null
                : "This needs a rank and at least so many units, as in [WithTarget(Characteristic.Future, 3, Among = 10)].",
            _ when among != 0 => "Among is the number of new units of Characteristic.Future. Leave it out.",
            "Next" => at >= 1 && at % 1 == 0 ? null : "This needs a whole rank, as in [WithTarget(Characteristic.Next, 1)].",
            "Failures" when !(at > 0) => "This needs a further time above 0, as in [WithTarget(Characteristic.Failures, 100)].",
            "Mean" => double.IsNaN(at) ? null : "The mean takes no number. Write [WithTarget(Characteristic.Mean)].",
            "Quantile" => at is > 0 and < 1
                ? null
                : "A quantile needs a probability between 0 and 1, as in [WithTarget(Characteristic.Quantile, 0.1)].",
            _ => Math.Abs(at) < double.PositiveInfinity
                ? null
                : $"This needs a finite time, as in [WithTarget(Characteristic.{characteristic}, 100)].",
        };
        if (fault is not null)
        {
            Report(Rule.WrongConstants, attribute, fault);
            return null;
        }

        double[] numbers = characteristic == "Mean" ? [] : among > 0 ? [at, among] : [at];
        string word = Word.With(characteristic!.ToLowerInvariant(), numbers);
        return new(attribute.Option("Name") as string ?? characteristic, word, characteristic, numbers is [] ? null : at);
    }

    private IEnumerable<Method> ReadMethods(AttributeData attribute)
    {
        foreach (TypedConstant item in attribute.Positional().Items())
        {
            if (Enum.TryParse(item.Member(), out Method method))
                yield return method;
            else
                Report(Rule.WrongRequest, attribute, "This is no method. Name one, such as Method.Lindley.");
        }
    }

    private SetOptions ReadOptions()
    {
        string?[] intervals = [.. head.Options("Intervals").Items().Select(item => item.Member()).Distinct()];
        ILookup<bool, string?> credible = intervals.ToLookup(interval => interval is "EqualTail" or "Hpd");
        if (intervals.Contains(null) || credible.Any(family => family.Count() > 1))
        {
            Report(Rule.WrongRequest, head,
                "Name at most one interval for maximum likelihood, and one of EqualTail and Hpd for the other methods.");
        }

        double level = head.Option("Level") as double? ?? 0.95;
        int draws = head.Option("Draws") as int? ?? SetOptions.UsualDraws;
        if (level is not (> 0 and < 1))
            Report(Rule.WrongConstants, head, Invariant($"Level is {level}, but must be between 0 and 1, as in 0.95."));
        if (draws < FewestDraws)
            Report(Rule.WrongConstants, head, Invariant($"Draws is {draws}, but a chain needs at least {FewestDraws}."));
        return new(credible[false].FirstOrDefault(), credible[true].FirstOrDefault(),
            level, draws, head.Option("Details") is true, head.Option("AsPublished") is true);
    }

    private void Report(Rule rule, AttributeData attribute, string message) => problems.Add(new(rule, Place.Of(attribute), message));
}
