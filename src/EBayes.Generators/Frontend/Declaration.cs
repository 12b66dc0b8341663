using EBayes.Generators.Algebra;

namespace EBayes.Generators.Frontend;

/// <summary>What a user declared, free of Roslyn. The same record is read from source and from another assembly's metadata.</summary>
/// <param name="Name">The class's own name.</param>
/// <param name="Word">The name in kebab case, less its kind.</param>
/// <param name="Role">What the body computes.</param>
/// <param name="Arguments">The method's arguments in order: the observation, or estimate and theta, come first.</param>
/// <param name="Body">The formula as written, with locals and helpers inlined and nothing simplified.</param>
/// <param name="Statistics">A distribution's declared sufficient statistics.</param>
/// <param name="Summary">The first paragraph of the class's doc comment, as plain text.</param>
internal sealed record Declaration(
    string Name,
    string Word,
    Role Role,
    EquatableArray<Argument> Arguments,
    Expr Body,
    EquatableArray<DeclaredStatistic> Statistics,
    string Summary)
{
    /// <summary>The number of bases that the body calls: 0 but for a family, or a distribution made by one.</summary>
    public int Lives { get; init; }

    /// <summary>The bases of a distribution made by a family. Their parameters come first among its own, in order.</summary>
    public EquatableArray<Reference> Bases { get; init; }

    public Kind Kind => Lives > Bases.Count ? Kind.Family : Role.ToKind();
}

internal enum Role
{
    Cdf,
    Survival,
    Pdf,
    Loss,
    Prior,
    Hyperprior,
    Term,
    Pmf,
    Value,
}

internal sealed record Argument(string Name, Domain Domain, string? Above = null, string? Below = null)
{
    /// <summary>Whether the data give its value for each unit.</summary>
    public bool IsCovariate { get; init; }

    /// <summary>Whether a target takes it from the distribution.</summary>
    public bool IsParameter { get; init; }

    /// <summary>The ends that it may reach, in place of a domain.</summary>
    public Interval? Between { get; init; }

    public Interval Range => Between ?? Interval.Of(Domain);
}

/// <summary>A declaration that another names: by its site if it is in this assembly, and otherwise by its type's full name.</summary>
/// <remarks>One that was read from a stored formula has neither.</remarks>
internal sealed record Reference(Declaration Declaration, TypeSite? Site = null, string TypeName = "");

/// <summary>The g(x) that a user declared for one parameter, over the distribution's own argument names.</summary>
internal sealed record DeclaredStatistic(string Parameter, Expr Term);
