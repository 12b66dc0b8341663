using EBayes.Generators.Algebra;
using EBayes.Generators.Diagnostics;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend;

/// <summary>Reads a formula's arguments with their domains and bounds.</summary>
internal static class ArgumentReader
{
    private static readonly Domain[] Domains = [Domain.Positive, Domain.NonNegative, Domain.UnitInterval];

    /// <summary>Checks that a method is a static function from doubles to a double.</summary>
    public static bool IsFunction(
        IMethodSymbol method, int leastArguments, string example, List<Problem> problems, int livesFrom = int.MaxValue)
    {
        ISymbol? wrong = method.Parameters.FirstOrDefault(parameter =>
            !(parameter.Type.SpecialType == SpecialType.System_Double || (parameter.Ordinal >= livesFrom && IsLife(parameter)))
            || parameter.RefKind != RefKind.None || parameter.Name.Length == 0
            || method.Parameters.Count(other => other.Name == parameter.Name) > 1);
        if (!method.IsStatic || method.IsGenericMethod || method.ReturnType.SpecialType != SpecialType.System_Double
            || method.Parameters.Length < leastArguments)
        {
            wrong = method;
        }

        if (wrong is not null)
        {
            problems.Add(
                new(Rule.WrongSignature, Place.Of(wrong), $"'{method.Name}' must be static, from doubles to a double. Write '{example}'."));
        }
        return wrong is null;
    }

    public static bool IsLife(IParameterSymbol parameter) => KnownFunctions.IsLife(parameter.Type);

    public static Argument Read(IParameterSymbol parameter, Kind kind, List<Problem> problems)
    {
        Domain[] domains = [.. Domains.Where(domain => parameter.Named(domain.ToString()).Any())];
        if (domains.Length > 1)
        {
            problems.Add(new(Rule.WrongDomain, Place.Of(parameter),
                $"'{parameter.Name}' has two domains. Keep either [{domains[0]}] or [{domains[1]}]."));
        }

        var argument = new Argument(
            parameter.Name, domains.FirstOrDefault(), Bound(parameter, "Above", kind, problems), Bound(parameter, "Below", kind, problems));
        if (argument.Above is not null && argument.Above == argument.Below)
        {
            problems.Add(
                new(Rule.WrongDomain, Place.Of(parameter), $"Nothing is both above and below '{argument.Above}'. Remove one bound."));
        }
        if (parameter.Named("Between").FirstOrDefault() is { } between)
            argument = argument with { Between = Ends(between, parameter, hasDomain: domains.Length > 0, kind, problems) };

        if (parameter.Named("Parameter").FirstOrDefault() is { } mark)
        {
            argument = argument with { IsParameter = true };
            if (kind != Kind.Target)
                problems.Add(new(Rule.WrongDomain, Place.Of(mark), "[Parameter] marks an argument of a target. Remove it here."));
        }

        if (parameter.Named("Covariate").FirstOrDefault() is not { } covariate)
            return argument;
        if (kind is not (Kind.Distribution or Kind.Family) || parameter.Ordinal == 0)
        {
            problems.Add(new(Rule.WrongDomain, Place.Of(covariate),
                "[Covariate] marks an argument of a distribution, after the observation. Remove it here."));
        }

        return argument with { IsCovariate = true };
    }

    private static Interval? Ends(AttributeData attribute, IParameterSymbol parameter, bool hasDomain, Kind kind, List<Problem> problems)
    {
        if (attribute.ConstructorArguments is not [{ Value: double lower }, { Value: double upper }])
            return null;
        string? fault = parameter.Ordinal < kind.Roles().First().Leading() ? "[Between] is for a parameter or a constant. Remove it here."
            : hasDomain ? $"'{parameter.Name}' has two domains. Keep either [Between] or the other."
            : lower < upper && !double.IsInfinity(upper - lower) ? null
            : "[Between] needs two finite ends. Write the lower one first.";
        if (fault is not null)
            problems.Add(new(Rule.WrongDomain, Place.Of(attribute), fault));
        return new(lower, upper);
    }

    private static string? Bound(IParameterSymbol parameter, string side, Kind kind, List<Problem> problems)
    {
        if (parameter.Named(side).FirstOrDefault() is not { } attribute)
            return null;
        string[] others =
            [.. ((IMethodSymbol)parameter.ContainingSymbol).Parameters.Skip(1).Where(other => !IsLife(other)).Select(other => other.Name)];
        string? bound = attribute.Text();
        if (parameter.Ordinal > 0 || kind is not (Kind.Distribution or Kind.Family or Kind.Prior))
        {
            problems.Add(new(Rule.WrongDomain, Place.Of(attribute),
                $"[{side}] bounds only the first argument of a distribution or a prior. Remove it here."));
        }
        else if (!others.Contains(bound))
        {
            problems.Add(new(Rule.WrongDomain, Place.Of(attribute),
                $"'{bound}' is not one of the other arguments ({string.Join(", ", others)}). Name one of those."));
        }

        return bound;
    }
}
