namespace EBayes.Generators.Diagnostics;

/// <summary>A kind of diagnostic. Each has an entry in docs/diagnostics.md, and keeps its id for good.</summary>
internal sealed record Rule(string Id, string Title, bool IsError = true)
{
    public static readonly Rule NotPartial = new("EB0001", "The type cannot take generated members");
    public static readonly Rule NoFormula = new("EB0002", "A declaration needs exactly one formula");
    public static readonly Rule UnsupportedConstruct = new("EB0003", "A formula cannot hold this construct");
    public static readonly Rule IntegerDivision = new("EB0004", "Integer division");
    public static readonly Rule Recursion = new("EB0005", "A formula refers to itself");
    public static readonly Rule TooLarge = new("EB0006", "A formula is too large");
    public static readonly Rule UnknownFunction = new("EB0007", "A formula calls a function that cannot be read");
    public static readonly Rule WrongSignature = new("EB0008", "A formula has the wrong signature");
    public static readonly Rule WrongDomain = new("EB0009", "A domain or a bound is wrong");
    public static readonly Rule WrongStatistic = new("EB0010", "A declared statistic is wrong");
    public static readonly Rule NotADistribution = new("EB0011", "The formula is no distribution");
    public static readonly Rule NotALoss = new("EB0012", "The formula is no loss");
    public static readonly Rule NotADensity = new("EB0013", "The formula is no density");
    public static readonly Rule SameWord = new("EB0014", "Two declarations have the same word", IsError: false);
    public static readonly Rule TwoKinds = new("EB0015", "A class is declared as two things");
    public static readonly Rule NameTaken = new("EB0016", "A generated member's name is taken");
    public static readonly Rule TooManyConstants = new("EB0017", "A prior has too many constants");
    public static readonly Rule UnreadableFormat = new("EB0018", "A declaration was compiled by a newer EBayes");
    public static readonly Rule GeneratorFailed = new("EB0019", "The generator failed");
    public static readonly Rule NotDeclared = new("EB0020", "An estimator set names a type that is not declared");
    public static readonly Rule WrongUnknown = new("EB0021", "An estimator set names a parameter wrongly");
    public static readonly Rule WrongConstants = new("EB0022", "An estimator set gives wrong constants");
    public static readonly Rule WrongRequest = new("EB0023", "An estimator set asks for what cannot be computed");
    public static readonly Rule WrongComposition = new("EB0024", "A family cannot make a distribution from these bases");
    public static readonly Rule NotATarget = new("EB0025", "The formula is no target");
}
