using EBayes.Generators.Algebra;

namespace EBayes.Generators.Frontend;

/// <summary>What a class declares. Each name is also that of its attribute, and of its model's base class.</summary>
internal enum Kind
{
    Distribution,
    Loss,
    Prior,
    Hyperprior,
    Transform,
    Family,
    Target,
}

internal static class Kinds
{
    public static readonly Kind[] All =
        [Kind.Distribution, Kind.Loss, Kind.Prior, Kind.Hyperprior, Kind.Transform, Kind.Family, Kind.Target];

    public static Kind ToKind(this Role role) => role switch
    {
        Role.Loss => Kind.Loss,
        Role.Prior => Kind.Prior,
        Role.Hyperprior => Kind.Hyperprior,
        Role.Value => Kind.Target,
        Role.Term => Kind.Transform,
        _ => Kind.Distribution,
    };

    public static string Noun(this Kind kind) => kind.ToString().ToLowerInvariant();

    public static string MethodName(this Role role) => role is Role.Prior or Role.Hyperprior ? "Density" : role.ToString();

    public static IEnumerable<Role> Roles(this Kind kind) =>
        kind == Kind.Family
            ? [Role.Cdf, Role.Survival, Role.Pdf]
            : Enum.GetValues(typeof(Role)).Cast<Role>().Where(role => role.ToKind() == kind);

    /// <summary>What a distribution's domains and bounds say about its arguments.</summary>
    public static Assumptions Assumptions(this Declaration distribution)
    {
        (string x, _, string? above, string? below) = distribution.Arguments[0];
        Assumptions known = distribution.Arguments
            .Aggregate(new Assumptions(), (facts, each) => facts.With(new Variable(each.Name), each.Range));
        foreach ((string? lesser, string? greater) in new[] { (above, x), (x, below), (above, below) })
            known = lesser is null || greater is null ? known : known.WithOrder(new(lesser), new(greater));
        return known;
    }

    /// <summary>A distribution's parameters, or the constants of any other declaration.</summary>
    public static Argument[] Parameters(this Declaration declaration) =>
        [.. declaration.Arguments.Skip(declaration.Role.Leading()).Where(argument => !argument.IsParameter)];

    /// <summary>How many arguments come before the parameters or constants.</summary>
    public static int Leading(this Role role) => role switch { Role.Value => 0, Role.Loss => 2, _ => 1 };
}
