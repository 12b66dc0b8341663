using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Losses;
using EBayes.Generators.Frontend;
using EBayes.Requests;

namespace EBayes.Files.Export;

/// <summary>A loss's Bayes rule as R functions, whose last arguments are its constants.</summary>
internal sealed class RLoss
{
    private readonly Loss loss;
    private readonly LossDerivation derivation;
    private readonly string name;

    public RLoss(Loss loss, int number) =>
        (this.loss, derivation, name) = (loss, LossDeriver.Derive(FormulaFormat.Read(loss.Model.Formula)), $"rule.{number}");

    public bool HasGammaRule => derivation.Gamma is not null || IsQuantile;

    public bool IsQuantile => derivation.QuantileLevel is not null;

    /// <summary>The function of a gamma posterior's shape and rate.</summary>
    public string ForGamma => $"gamma.{name}";

    /// <summary>The function of any posterior, and of a target that may be of either sign or is above 0.</summary>
    public string ForAny(bool isPositive) => isPositive || derivation.Moments is null ? name : $"signed.{name}";

    public string GammaFunction()
    {
        GammaRule? gamma = derivation.Gamma;
        RPrinter printer = gamma is null ? Printer() : Printer((gamma.Shape, "post.shape"), (gamma.Rate, "post.rate"));
        string rule = gamma is null
            ? $"stats::qgamma({printer.Write(derivation.QuantileLevel!)}, post.shape, post.rate)"
            : printer.Write(gamma.Estimate);
        return $"{Comment("a gamma posterior")}\n{ForGamma} <- function(post.shape, post.rate{printer.Defaults(loss.Constants)}) {rule}";
    }

    public string GeneralFunction(bool isPositive)
    {
        RPrinter printer = Printer((derivation.Loss.Theta, "theta(u)"), (derivation.Loss.Estimate, "d"));
        string body = derivation switch
        {
            { Moments: { } rule } => InExpectations(rule, printer, isPositive),
            { QuantileLevel: Constant { Value: 0.5 } } => "  theta(quantile.of(posterior, 0.5))",
            { QuantileLevel: { } level } => $"""
                  it.rises <- diff(theta(quantile(posterior$cuts, c(0.4, 0.6), names = FALSE))) >= 0
                  theta(quantile.of(posterior, if (it.rises) {printer.Write(level)} else {printer.Write(1 - level)}))
                """,
            _ => $"""
                  expected.slope <- function(d) mean.of(posterior, function(u) {printer.Write(derivation.Loss.Slope)})
                  the.bulk <- sort(c(theta(quantile.of(posterior, 0.05)), theta(quantile.of(posterior, 0.95))))
                  uniroot(expected.slope, the.bulk, extendInt = "upX", tol = 1e-11 * diff(the.bulk))$root
                """,
        };
        string header = $"{ForAny(isPositive)} <- function(posterior, theta{printer.Defaults(loss.Constants)})";
        return $"{Comment("any posterior")}\n{header} {{\n{body}\n}}";
    }

    /// <summary>An expectation of a positive function is held by its logarithm, since that of exp(−c · θ) may underflow.</summary>
    private static string InExpectations(MomentRule rule, RPrinter printer, bool isPositive)
    {
        Dictionary<Monomial, Expr> means = new() { [Monomial.One] = Expr.One };
        List<string> lines = [];
        foreach (Monomial moment in rule.Moments)
        {
            bool isSignless = moment.Logs == 0 && (isPositive || moment.Power == Expr.Zero);
            var mean = new Variable($"{(isSignless ? "log." : "")}E.{lines.Count + 1}");
            Expr function = isSignless ? moment.Power * Expr.Log(rule.Theta) + moment.Rate * rule.Theta : moment.At(rule.Theta);
            lines.Add($"  {mean.Name} <- {(isSignless ? "log.mean.exp" : "mean.of")}(posterior, function(u) {printer.Write(function)})");
            means[moment] = isSignless ? Expr.Exp(mean) : mean;
        }

        return string.Join('\n', lines.Append($"  {printer.Write(rule.Estimate(moment => means[moment]).Simplify(new Assumptions()))}"));
    }

    private RPrinter Printer(params (Expr, string)[] given) => new(derivation.Loss.Declaration, given);

    private string Comment(string posterior) => $"# The Bayes estimate under the loss {Output.Escape.Plain(loss.Word)}, for {posterior}.";
}
