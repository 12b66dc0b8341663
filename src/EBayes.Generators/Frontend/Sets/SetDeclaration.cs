using EBayes.Generators.Algebra;

namespace EBayes.Generators.Frontend.Sets;

/// <summary>What an estimator set asks for, with every declaration that it names. Enum values keep their runtime names.</summary>
internal sealed record SetDeclaration(
    Reference Distribution,
    EquatableArray<int> Unknowns,
    EquatableArray<SetTarget> Targets,
    EquatableArray<SetLoss> Losses,
    EquatableArray<SetHyperprior> Hyperpriors,
    EquatableArray<Method> Methods,
    bool BayesIsOptional,
    SetOptions Options)
{
    public const int MostExactUnknowns = 2;

    /// <summary>Whether the class uses the name Replicate itself, and so does without the generated method.</summary>
    public bool OwnsReplicate { get; init; }

    /// <summary>Null for one sample of like units.</summary>
    public SetModel? Model { get; init; }

    /// <summary>Whether some estimate comes from draws.</summary>
    public bool IsSampled => Methods.Any(method => method is Method.Mcmc or Method.Nuts
        || (Unknowns.Count > MostExactUnknowns && (method == Method.Bayes || method.TakesHyperprior())));

    public Argument[] Parameters => Distribution.Declaration.Parameters();

    public IEnumerable<SetHyperTerm> HyperTerms => Hyperpriors.SelectMany(hyperprior => hyperprior.Terms);

    /// <summary>Each density once, however many hyperpriors share it.</summary>
    public List<SetDensity> Densities =>
        [.. HyperTerms.SelectMany(term => (SetDensity[])[term.Shape, term.Rate]).Distinct()];

    public IEnumerable<Reference> References =>
    [
        Distribution, .. Losses.Select(loss => loss.Loss), .. Hyperpriors.SelectMany(hyperprior => hyperprior.References),
        .. Model?.Transforms ?? [], .. Targets.Select(target => target.Declared).OfType<Reference>(),
    ];

    /// <summary>The estimators of one target, in the order of the runtime's rows: by method, then loss, then hyperprior.</summary>
    public List<SetRow> Rows =>
    [
        .. from method in Methods
           from loss in method == Method.Mle ? [null] : Losses.AsEnumerable<SetLoss?>()
           from hyperprior in method.TakesHyperprior() ? Hyperpriors.AsEnumerable<SetHyperprior?>() : [null]
           select new SetRow(method, loss, hyperprior),
    ];
}

/// <summary>An unknown, a characteristic with its time or probability, or a declared target with its constants.</summary>
internal sealed record SetTarget(string Name, string Word, string? Characteristic = null, double? At = null)
{
    public Reference? Declared { get; init; }

    public EquatableArray<double> Constants { get; init; }

    public bool IsUnknown => Characteristic is null && Declared is null;

    public bool IsOfRunningUnits => Characteristic is "Next" or "Failures";

    public bool IsRandom => IsOfRunningUnits || Characteristic == "Future";
}

internal sealed record SetLoss(string Name, string Word, Reference Loss, EquatableArray<double> Constants, double Balance = 0);

/// <summary>A density on a range. A fixed constant has none.</summary>
internal sealed record SetDensity(string Word, Reference? Density, EquatableArray<double> Constants, double Lower, double Upper)
{
    public string Stem => Density is null ? "Fixed" : Frontend.Word.Stem(Density.Declaration.Name, Kind.Hyperprior);

    public static SetDensity Fixed(double value) => new(InfixPrinter.Digits(value), null, [], value, value);
}

/// <summary>The densities of the two constants of one unknown's prior, which is a gamma unless it is named.</summary>
internal sealed record SetHyperTerm(int Parameter, SetDensity Shape, SetDensity Rate, Reference? Prior)
{
    public string Word => $"{(Prior is null ? "" : $"{Prior.Declaration.Word}~")}{Shape.Word}/{Rate.Word}";

    public string Stem => (Prior is null ? "" : Frontend.Word.Stem(Prior.Declaration.Name, Kind.Prior)) + Shape.Stem + Rate.Stem;
}

internal sealed record SetHyperprior(string Name, EquatableArray<SetHyperTerm> Terms)
{
    public IEnumerable<Reference> References =>
        Terms.SelectMany(term => (Reference?[])[term.Shape.Density, term.Rate.Density, term.Prior]).OfType<Reference>();

    public bool Covers(int parameter) => Terms.Any(term => term.Parameter == parameter);

    /// <summary>Its word, with each unknown named.</summary>
    public string Word(Argument[] parameters) => string.Join("+", Terms.Select(term => $"{parameters[term.Parameter].Name}={term.Word}"));
}

internal sealed record SetOptions(string? Confidence, string? Credible, double Level, int Draws, bool Details, bool AsPublished)
{
    public const int UsualDraws = 10_000;
}

internal sealed record SetRow(Method Method, SetLoss? Loss, SetHyperprior? Hyperprior)
{
    /// <summary>Its member among the estimates under its loss.</summary>
    public string Name => Method == Method.EBayes ? Hyperprior!.Name : Hyperprior?.Name + Method;
}
