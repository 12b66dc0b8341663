using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Losses;
using EBayes.Generators.Frontend;
using EBayes.Requests;

namespace EBayes.Files.Export;

/// <summary>A loss's Bayes rule as R functions, whose last arguments are its constants. A balanced one first takes its anchor.</summary>
internal sealed class RLoss
{
    private readonly Loss loss;
    private readonly LossDerivation derivation;
    private readonly string name;

    public RLoss(Loss loss, int number) =>
        (this.loss, derivation, name) = (loss, LossDeriver.Derive(FormulaFormat.Read(loss.Model.Formula)), $"rule.{number}");

    public bool HasGammaRule =>
        IsQuantile || (loss.IsBalanced
            ? derivation.Moments?.Moments.All(moment => moment.Logs == 0) == true : derivation.Gamma is not null);

    public bool IsQuantile => derivation.QuantileLevel is not null;

    /// <summary>The function of a gamma posterior's shape and rate.</summary>
    public string ForGamma => $"gamma.{name}";

    public bool HasDecayRule =>
        !loss.IsBalanced && (IsQuantile || derivation.Moments?.Moments.All(moment => moment.Rate == Expr.Zero) == true);

    /// <summary>The function of a gamma posterior's shape and rate, and of the κ of a target exp(−κ · θ).</summary>
    public string ForDecay => $"decay.{name}";

    /// <summary>The function of any posterior, and of a target that may be of either sign or is above 0.</summary>
    public string ForAny(bool isPositive) => isPositive || derivation.Moments is null ? name : $"signed.{name}";

    private string Weight => RPrinter.Literal(loss.Balance);

    public string GammaFunction()
    {
        if (loss.IsBalanced)
            return BalancedGammaFunction();

        GammaRule? gamma = derivation.Gamma;
        RPrinter printer = gamma is null ? Printer() : Printer((gamma.Shape, "post.shape"), (gamma.Rate, "post.rate"));
        string rule = gamma is null
            ? $"stats::qgamma({printer.Write(derivation.QuantileLevel!)}, post.shape, post.rate)"
            : printer.Write(gamma.Estimate);
        return $"{Comment("a gamma posterior")}\n{ForGamma} <- function(post.shape, post.rate{printer.Defaults(loss.Constants)}) {rule}";
    }

    public string DecayFunction()
    {
        RPrinter printer = Printer();
        string body = derivation.Moments is { } rule
            ? InExpectations(rule, printer, moment => moment.Logs == 0, moment => moment.Logs == 0
                ? $"-post.shape * log1p(({printer.Write(moment.Power)}) * kappa.t / post.rate)"
                : $"decay.moment(post.shape, post.rate / kappa.t, {printer.Write(moment.Power)}, {moment.Logs})")
            : $"  exp(-kappa.t * stats::qgamma({printer.Write(derivation.QuantileLevel!)}, post.shape, post.rate, lower.tail = FALSE))";
        string header = $"{ForDecay} <- function(post.shape, post.rate, kappa.t{printer.Defaults(loss.Constants)})";
        return $"{Comment("exp(-kappa.t * theta) under a gamma posterior")}\n{header} {{\n{body}\n}}";
    }

    public string GeneralFunction(bool isPositive)
    {
        RPrinter printer = Printer((derivation.Loss.Theta, "theta(u)"), (derivation.Loss.Estimate, "d"));
        bool IsSignless(Monomial moment) => moment.Logs == 0 && (isPositive || moment.Power == Expr.Zero);
        string Mean(Expr term) => Mixed($"mean.of(posterior, function(u) {printer.Write(term)})", term);
        string Integral(Monomial moment, Expr theta) => IsSignless(moment)
            ? LogMixed($"log.mean.exp(posterior, function(u) {printer.Write(Exponent(moment))})", moment)
            : Mean(moment.At(theta));

        string body = derivation switch
        {
            { Moments: { } rule } => InExpectations(rule, printer, IsSignless, moment => Integral(moment, rule.Theta)),
            { QuantileLevel: { } level } when loss.IsBalanced => $"""
                  it.rises <- diff(theta(quantile(posterior$cuts, c(0.4, 0.6), names = FALSE))) >= 0
                  target.quantile <- function(p) theta(quantile.of(posterior, if (it.rises) p else 1 - p))
                  balanced.quantile(target.quantile, {printer.Write(level)}, anchor, {Weight})
                """,
            { QuantileLevel: Constant { Value: 0.5 } } => "  theta(quantile.of(posterior, 0.5))",
            { QuantileLevel: { } level } => $"""
                  it.rises <- diff(theta(quantile(posterior$cuts, c(0.4, 0.6), names = FALSE))) >= 0
                  theta(quantile.of(posterior, if (it.rises) {printer.Write(level)} else {printer.Write(1 - level)}))
                """,
            _ => $"""
                  expected.slope <- function(d) {Mean(derivation.Loss.Slope)}
                  the.bulk <- sort(c(theta(quantile.of(posterior, 0.05)), theta(quantile.of(posterior, 0.95))))
                  uniroot(expected.slope, the.bulk, extendInt = "upX", tol = 1e-11 * diff(the.bulk))$root
                """,
        };
        string header =
            $"{ForAny(isPositive)} <- function(posterior, theta{(loss.IsBalanced ? ", anchor" : "")}{printer.Defaults(loss.Constants)})";
        return $"{Comment("any posterior")}\n{header} {{\n{body}\n}}";
    }

    /// <summary>An expectation of a positive function is held by its logarithm, since that of exp(−c · θ) may underflow.</summary>
    private static string InExpectations(MomentRule rule, RPrinter printer, Func<Monomial, bool> isLogged, Func<Monomial, string> write)
    {
        Dictionary<Monomial, Expr> means = new() { [Monomial.One] = Expr.One };
        List<string> lines = [];
        foreach (Monomial moment in rule.Moments)
        {
            var mean = new Variable($"{(isLogged(moment) ? "log." : "")}E.{lines.Count + 1}");
            lines.Add($"  {mean.Name} <- {write(moment)}");
            means[moment] = isLogged(moment) ? Expr.Exp(mean) : mean;
        }

        return string.Join('\n', lines.Append($"  {printer.Write(rule.Estimate(moment => means[moment]).Simplify(new Assumptions()))}"));
    }

    private string BalancedGammaFunction()
    {
        RPrinter printer = Printer();
        string body = derivation.Moments is { } rule
            ? InExpectations(rule, printer, _ => true, moment =>
                LogMixed($"log.gamma.moment(post.shape, post.rate, {printer.Write(moment.Power)}, {printer.Write(moment.Rate)})", moment))
            : "  balanced.quantile(function(p) stats::qgamma(p, post.shape, post.rate), "
                + $"{printer.Write(derivation.QuantileLevel!)}, anchor, {Weight})";
        string header = $"{ForGamma} <- function(post.shape, post.rate, anchor{printer.Defaults(loss.Constants)})";
        return $"{Comment("a gamma posterior")}\n{header} {{\n{body}\n}}";
    }

    private Expr Exponent(Monomial moment) => moment.Power * Expr.Log(derivation.Loss.Theta) + moment.Rate * derivation.Loss.Theta;

    private string AtAnchor(Expr term) => Printer((derivation.Loss.Theta, "anchor"), (derivation.Loss.Estimate, "d")).Write(term);

    /// <summary>A term's mean under the posterior mixed with the anchor, from that under the posterior.</summary>
    private string Mixed(string mean, Expr term) => loss.IsBalanced ? $"{Weight} * ({AtAnchor(term)}) + (1 - {Weight}) * {mean}" : mean;

    private string LogMixed(string logMean, Monomial moment) =>
        loss.IsBalanced ? $"log.mixed({AtAnchor(Exponent(moment))}, {logMean}, {Weight})" : logMean;

    private RPrinter Printer(params (Expr, string)[] given) => new(derivation.Loss.Declaration, given);

    private string Comment(string posterior) => $"# The Bayes estimate under the loss {Output.Escape.Plain(loss.Word)}, for {posterior}.";
}
