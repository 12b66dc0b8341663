using EBayes.Generators.Algebra;
using EBayes.Generators.Diagnostics;
using EBayes.Generators.Frontend.Families;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend;

/// <summary>Reads one declaration from source.</summary>
internal sealed class DeclarationReader(INamedTypeSymbol type, Kind kind, Compilation compilation, CancellationToken cancellation)
{
    /// <summary>The room that the runtime's <c>Prior</c> has for constants.</summary>
    public const int MostPriorConstants = 6;

    private readonly List<Problem> problems = [];
    private Places places = new(Place.Of(type));

    private string Example => kind switch
    {
        Kind.Distribution => "public static double Cdf(double x, double theta)",
        Kind.Loss => "public static double Loss(double estimate, double theta)",
        Kind.Prior => "public static double Density(double theta)",
        Kind.Family => "public static double Survival(double x, ILife life, double theta)",
        Kind.Target => "public static double Value(ILife life, double t)",
        Kind.Transform => "public static double Term(double value)",
        _ => "public static double Density(double u)",
    };

    public Found<Declaration> Read()
    {
        TypeSite site = TypeSiteReader.Read(type, problems);
        TypeSiteReader.Reserve(type, kind == Kind.Prior ? ["Compiled", "With"] : ["Compiled"], problems);
        Declaration? declaration = CompositionReader.AttributeOf(type) is { } composition
            ? new CompositionReader(compilation, problems, cancellation).Read(type, composition)
            : FindFormula() is var (method, role) ? Read(method, role) : null;
        return new(site, problems.Count == 0 ? declaration : null, places, [.. problems.Distinct()]);
    }

    private (IMethodSymbol Method, Role Role)? FindFormula()
    {
        (IMethodSymbol Method, Role Role)[] all =
            [.. from role in kind.Roles() from method in type.GetMembers(role.MethodName()).OfType<IMethodSymbol>() select (method, role)];

        // A private method of such a name is a helper of the public one.
        (IMethodSymbol Method, Role Role)[] exposed = [.. all.Where(found => found.Method.DeclaredAccessibility == Accessibility.Public)];
        (IMethodSymbol Method, Role Role)[] candidates = exposed.Length > 0 ? exposed : all;
        if (candidates.Length == 1)
            return candidates[0];

        string names = string.Join(" or ", kind.Roles().Select(role => role.MethodName()));
        problems.Add(candidates.Length == 0
            ? new(Rule.NoFormula, places.Name, $"A {kind.Noun()} needs a method named {names}. Write '{Example} => …;'.")
            : new(Rule.NoFormula, Place.Of(candidates[1].Method),
                $"'{type.Name}' has more than one formula. Keep one method named {names}; EBayes derives the rest."));
        return null;
    }

    private Declaration? Read(IMethodSymbol method, Role role)
    {
        places = places with { Formula = Place.Of(method) };
        int livesFrom = kind switch { Kind.Target => 0, Kind.Family => 1, _ => int.MaxValue };
        if (!ArgumentReader.IsFunction(method, kind is Kind.Distribution or Kind.Loss ? 2 : 1, Example, problems, livesFrom))
            return null;
        List<string> lives = [.. method.Parameters.Where(ArgumentReader.IsLife).Select(life => life.Name)];
        if (kind == Kind.Family && lives.Count is not (1 or 2))
        {
            problems.Add(new(Rule.WrongSignature, Place.Of(method), $"A family takes one or two bases, each an ILife. Write '{Example}'."));
            return null;
        }

        if (kind == Kind.Target && lives.Count > 1)
            problems.Add(new(Rule.WrongSignature, Place.Of(method), $"A target takes at most one ILife. Write '{Example}'."));
        if (kind == Kind.Prior && method.Parameters.Length > MostPriorConstants + 1)
        {
            problems.Add(new(Rule.TooManyConstants, Place.Of(method.Parameters[MostPriorConstants + 1]), FormattableString.Invariant(
                $"A prior takes at most {MostPriorConstants} constants. Write the others into the formula as numbers.")));
        }

        if (kind == Kind.Transform && method.Parameters is [_, var second, ..])
            problems.Add(new(Rule.WrongSignature, Place.Of(second), $"A transform takes one value. Write '{Example}'."));

        EquatableArray<Argument> arguments =
            [.. method.Parameters.Where(each => !lives.Contains(each.Name)).Select(each => ArgumentReader.Read(each, kind, problems))];
        if (role == Role.Pmf)
            arguments = [AsCount(arguments[0], method.Parameters[0]), .. arguments.Skip(1)];
        string[] names = [.. arguments.Select(argument => argument.Name)];
        Expr body = new Lifter(compilation, problems, cancellation).Lift(
            method,
            method.Parameters.Select(Expr (each) => lives.Contains(each.Name) ? lives.IndexOf(each.Name) : new Variable(each.Name)));
        if (kind == Kind.Family && body.Parts().Any(part => part is Call { Function: Function.LifeQuantile or Function.LifeMean }))
        {
            problems.Add(new(Rule.UnknownFunction, Place.Of(method),
                "Only a target may call Quantile or Mean. Write a family with Survival, Cdf, Pdf and Hazard."));
        }

        EquatableArray<DeclaredStatistic> statistics =
        [
            .. from term in type.GetMembers().OfType<IMethodSymbol>()
               from attribute in term.Named("SufficientStatistic")
               let statistic = ReadStatistic(term, attribute, names)
               where statistic is not null
               select statistic,
        ];
        return new(type.Name, Word.Of(type.Name, kind), role, arguments, body, statistics, DocSummary.Of(type))
        {
            Lives = kind == Kind.Family ? lives.Count : 0,
        };
    }

    private Argument AsCount(Argument observation, IParameterSymbol parameter)
    {
        if (observation is not { Domain: Domain.Real or Domain.NonNegative, Above: null })
        {
            problems.Add(new(Rule.WrongDomain, Place.Of(parameter),
                $"A Pmf is for the counts 0, 1, 2 and so on. Remove the attribute from '{parameter.Name}', or keep only [Below]."));
        }

        return observation with { Domain = Domain.NonNegative };
    }

    private DeclaredStatistic? ReadStatistic(IMethodSymbol term, AttributeData attribute, string[] names)
    {
        string parameter = attribute.Text() ?? "";
        string[] others = [.. names.Skip(1).Where(name => name != parameter)];
        if (kind != Kind.Distribution)
            return Refuse(Place.Of(attribute), "Only a distribution has a sufficient statistic. Remove the attribute.");
        if (!names.Skip(1).Contains(parameter))
        {
            return Refuse(Place.Of(attribute),
                $"'{parameter}' is not a parameter of '{type.Name}'. Name one of: {string.Join(", ", others)}.");
        }
        if (places.Statistics.Any(earlier => earlier.Parameter == parameter))
            return Refuse(Place.Of(attribute), $"'{parameter}' has a statistic already. Keep one.");
        if (!ArgumentReader.IsFunction(term, 1, $"public static double {term.Name}(double {names[0]})", problems))
            return null;
        if (term.Parameters.Skip(1).FirstOrDefault(argument => !others.Contains(argument.Name)) is { } stranger)
        {
            return Refuse(Place.Of(stranger),
                $"The statistic for '{parameter}' takes the observation, then only other parameters under their own names. "
                + $"Remove or rename '{stranger.Name}'.");
        }

        places = places with { Statistics = [.. places.Statistics, (parameter, Place.Of(term))] };
        string[] variables = [names[0], .. term.Parameters.Skip(1).Select(argument => argument.Name)];
        return new(parameter, new Lifter(compilation, problems, cancellation).Lift(term, variables.Select(name => new Variable(name))));
    }

    private DeclaredStatistic? Refuse(Place place, string message)
    {
        problems.Add(new(Rule.WrongStatistic, place, message));
        return null;
    }
}
