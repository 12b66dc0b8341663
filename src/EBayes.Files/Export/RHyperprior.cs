using EBayes.Compiled;
using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Priors;
using EBayes.Generators.Frontend;
using EBayes.Priors;
using EBayes.Requests;

namespace EBayes.Files.Export;

/// <summary>A hyperprior on one unknown as R definitions: the posterior under the constants a and b, and ways to settle those.</summary>
/// <param name="hyperprior">The hyperprior.</param>
/// <param name="number">Its number in the script.</param>
/// <param name="bounds">The values that its priors leave the unknown.</param>
internal sealed class RHyperprior(Hyperprior hyperprior, int number, Bounds bounds)
{
    private readonly HyperTerm term = hyperprior.Terms[0];

    public HyperTerm Term => term;

    public Bounds Bounds => bounds;

    /// <summary>What the names of its posterior begin with. All gamma priors share theirs.</summary>
    public string Key => term.Prior is GammaFamily ? "hyper" : $"hyper.{number}";

    /// <summary>The function that takes a Bayes estimate f(a, b) to a method's.</summary>
    public string NameOf(Method method) => method == Method.EBayes ? $"e.bayes.{number}" : $"empirical.{number}";

    public string Average() => $$"""
        # A Bayes estimate f(a, b), averaged over the hyperprior {{Output.Escape.Plain(hyperprior.Word)}}.
        {{NameOf(Method.EBayes)}} <- function(f) {
          over.b <- function(a) {{Average("function(b) f(a, b)", term.Second)}}
          {{Average("over.b", term.First)}}
        }
        """;

    /// <param name="isConjugate">Whether the script has r and T, and the posterior is Gamma(r + a, T + b).</param>
    public string Empirical(bool isConjugate)
    {
        string name = NameOf(Method.EmpiricalBayes);
        var whole = new RScale(term.Support);
        string evidence = isConjugate ? "  lgamma(stat.r + a) - lgamma(a) - a * log1p(stat.T / b) - stat.r * log(stat.T + b)"
            : term.IsGamma ? $"  with({Key}.posterior(a, b)$total, log(value) + log.factor) + a * log(b) - lgamma(a)"
            : $"""
                  prior <- function(u) {Key}.prior({whole.Value("u")}, a, b) + {whole.LogSlope}
                  mass <- integral(prior, {WithEnds($"cuts.for(prior, {whole.Starts})", whole)})
                  with({Key}.posterior(a, b)$total, log(value) + log.factor) - log(mass$value) - mass$log.factor
                """;
        return $$"""
            # A Bayes estimate f(a, b), at the likeliest constants within {{Output.Escape.Plain(hyperprior.Word)}}.
            {{name}}.evidence <- function(a, b) {
            {{evidence}}
            }
            {{name}}.b <- function(a) greatest.on(function(b) {{name}}.evidence(a, b), {{Range(term.Second)}})
            {{name}}.a <- greatest.on(function(a) {{name}}.b(a)$value, {{Range(term.First)}})$at
            {{name}} <- function(f) f({{name}}.a, {{name}}.b({{name}}.a)$at)
            """;
    }

    /// <param name="logLikelihood">The log-likelihood, as a function of a vector of coordinates.</param>
    public string Posterior(string logLikelihood)
    {
        var scale = new RScale(bounds);
        string prior = term.Prior is GammaFamily ? $"(a - 1) * {scale.LogValue} - b * theta" : $"{Key}.prior(theta, a, b)";
        string centre = $"{RPrinter.Literal(term.First.At(0.5))}, {RPrinter.Literal(term.Second.At(0.5))}";
        return $$"""
            # The posterior under the {{Output.Escape.Plain(term.Prior.Word)}} prior with constants a and b, on the unconstrained scale u.
            # All share the cuts of a central one.
            {{LogPrior()}}{{Key}}.loglik <- {{logLikelihood}}
            {{Key}}.density <- function(a, b) function(u) {
              theta <- {{scale.Value("u")}}
              {{Key}}.loglik(u) + {{prior}} + {{scale.LogSlope}}
            }
            {{Key}}.cuts <- cuts.for({{Key}}.density({{centre}}), {{scale.Starts}})
            {{Key}}.posterior <- function(a, b) {
              cuts <- {{WithEnds($"{Key}.cuts", scale)}}
              list(log.density = {{Key}}.density(a, b), cuts = cuts, total = integral({{Key}}.density(a, b), cuts))
            }
            """;
    }

    private static string Range(HyperDensity density) => $"{RPrinter.Literal(density.Lower)}, {RPrinter.Literal(density.Upper)}";

    private static string Average(string function, HyperDensity density)
    {
        if (density.Model is null)
            return $"({function})({RPrinter.Literal(density.Lower)})";
        Declaration declaration = FormulaFormat.Read(density.Model.Formula);
        var printer = new RPrinter(declaration, (new Variable(declaration.Arguments[0].Name), "u"));
        return $"average.over({function}, function(u{printer.Defaults(density.Constants)}) "
            + $"{printer.Write(declaration.Body.ToCanonical())}, {Range(density)})";
    }

    /// <summary>A prior jumps at a constant that bounds it, so the integrals are cut there too.</summary>
    private string WithEnds(string cuts, RScale scale)
    {
        string[] ends =
            [.. new[] { term.Prior.Support.Above, term.Prior.Support.Below }.Where(i => i >= 0).Select(i => i == 0 ? "a" : "b")];
        return term.MovesSupport ? $"sort(unique(c({cuts}, {scale.Free($"c({string.Join(", ", ends)})")})))" : cuts;
    }

    private string LogPrior()
    {
        if (term.Prior is GammaFamily)
            return "";
        PriorDerivation derivation = PriorDeriver.Derive(FormulaFormat.Read(term.Prior.Formula));
        var printer = new RPrinter(derivation.Declaration, (derivation.Theta, "theta"));
        (int above, int below) = term.MovesSupport ? (term.Prior.Support.Above, term.Prior.Support.Below) : (-1, -1);
        return $"{Key}.prior <- function(theta, {string.Join(", ", printer.Parameters)}) {printer.Write(derivation.LogDensity)}"
            + (above < 0 ? "" : $" + log(theta >= {printer.Parameters[above]})")
            + (below < 0 ? "" : $" + log(theta <= {printer.Parameters[below]})") + "\n";
    }
}
