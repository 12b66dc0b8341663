using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Frontend;
using EBayes.Targets;

namespace EBayes.Files.Export;

/// <summary>A distribution's d, p, q and r functions, in R's conventions, and its targets in terms of them.</summary>
internal sealed class RDistribution
{
    private readonly DistributionDerivation derivation;
    private readonly string name;
    private readonly string lower;
    private readonly string upper;

    /// <param name="derivation">The distribution.</param>
    /// <param name="isColumn">Whether a column gives the parameter with some index.</param>
    public RDistribution(DistributionDerivation derivation, Func<int, bool>? isColumn = null)
    {
        Family family = derivation.Family;
        (this.derivation, Printer) = (derivation, new(family.Declaration, (family.X, "x"), (family.CumulativeHazard, "H")));
        Own = [.. Printer.Parameters.Where((_, j) => isColumn?.Invoke(j) != true)];
        name = string.Concat(family.Declaration.Word.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));

        Domain domain = family.Declaration.Arguments[0].Domain;
        lower = family.IsCount ? "-1" : End(family.Above, domain == Domain.Real ? "-Inf" : "0", "pmax");
        upper = End(family.Below, domain == Domain.UnitInterval ? "1" : "Inf", "pmin");
    }

    public RPrinter Printer { get; }

    /// <summary>The parameters that no column gives. Without regressions, groups or causes, they are the model's.</summary>
    public string[] Own { get; }

    /// <summary>All the parameters, as a function both declares and passes them.</summary>
    private string Parameters => string.Join(", ", Printer.Parameters);

    private bool IsCount => derivation.Family.IsCount;

    public string Functions() => $$"""
        d{{name}} <- function(x, {{Parameters}}, log = FALSE) {
          value <- pick({{Inside()}}, {{Printer.Write(derivation.Density.Value)}}, -Inf)
          if (log) value else exp(value)
        }

        p{{name}} <- function(q, {{Parameters}}, lower.tail = TRUE, log.p = FALSE) {
          x <- q
          log.tail <- function() {{LogTail()}}
          value <- pick(x <= {{lower}}, log(!lower.tail), pick(x >= {{upper}}, log(lower.tail), log.tail()))
          if (log.p) value else exp(value)
        }

        q{{name}} <- function(p, {{Parameters}}, lower.tail = TRUE, log.p = FALSE) {
          if (!log.p) p <- log(p)
          H <- if (lower.tail) -log1mexp(p) else -p  # the cumulative hazard
          pick(H == 0, {{(IsCount ? "0" : lower)}}, pick(H == Inf, {{upper}}, {{Quantile()}}))
        }

        r{{name}} <- function(n, {{Parameters}}) q{{name}}(-stats::rexp(n), {{Parameters}}, lower.tail = FALSE, log.p = TRUE)
        """;

    public string LogDensity(string x) => $"d{name}({x}, {Parameters}, log = TRUE)";

    public string LogCdf(string x) => $"p{name}({x}, {Parameters}, log.p = TRUE)";

    public string LogSurvival(string x) => $"p{name}({x}, {Parameters}, lower.tail = FALSE, log.p = TRUE)";

    /// <summary>The time at which the cumulative hazard is H.</summary>
    public string Time => $"q{name}(-H, {Parameters}, FALSE, TRUE)";

    /// <summary>A target as a formula in the parameters.</summary>
    public string Value(Target target) => target.IsParameter ? Own[target.Parameter] : Life.Value(target);

    public RLife Life => new(
        LogSurvival, LogDensity, x => $"exp({LogDensity(x)} - {LogSurvival(IsCount ? $"{x} - 1" : x)})",
        hazard => $"q{name}(-({hazard}), {Parameters}, FALSE, TRUE)", Parameter)
    {
        OwnMean = derivation.Mean is { } mean ? $"({Printer.Write(mean.Value)})"
            : IsCount ? $"count.sum(function(x) x * exp({LogDensity("x")}), 0, {upper})" : null,
    };

    /// <summary>The script's name for a parameter.</summary>
    public string Parameter(string declared) =>
        Printer.Parameters[Array.FindIndex(derivation.Family.Declaration.Parameters(), each => each.Name == declared)];

    private string End(int parameter, string fixedEnd, string tighter) => parameter < 0 ? fixedEnd
        : fixedEnd.EndsWith("Inf", StringComparison.Ordinal) ? Printer.Parameters[parameter]
        : $"{tighter}({fixedEnd}, {Printer.Parameters[parameter]})";

    private string Inside() => IsCount
        ? $"x >= 0 & x == floor(x) & x {(upper == "Inf" ? "<" : "<=")} {upper}"
        : $"x {(lower == "-Inf" ? ">" : ">=")} {lower} & x {(upper == "Inf" ? "<" : "<=")} {upper}";

    private string LogTail()
    {
        if (derivation.Tails is { } tails)
            return $"{{\n    if (lower.tail) {Printer.Write(tails.LogCdf)}\n    else {Printer.Write(tails.LogSurvival)}\n  }}";

        if (IsCount)
        {
            return $$"""
                mapply(function(x, {{Parameters}}) {
                    if (x < 0 || x >= {{upper}}) return(if (x < 0) log(!lower.tail) else NA)
                    below <- min(1, sum(exp({{LogDensity("0:x")}})))
                    if (lower.tail) log(below)
                    else if (!isTRUE(below > 0.999)) log1p(-below)
                    else log(count.sum(function(x) exp({{LogDensity("x")}}), floor(x) + 1, {{upper}}))
                  }, x, {{Parameters}})
                """;
        }

        // With no closed form, each side is integrated outward from x, on a scale that has no end.
        (string free, string time, string slope) = FreeScale();
        return $$"""
            mapply(function(x, {{Parameters}}) {
                if (x <= {{lower}} || x >= {{upper}}) return(NA)
                f <- function(u) {{LogDensity(time)}} + {{slope}}
                rises <- isTRUE(f({{free}} + 1e-6) > f({{free}} - 1e-6))
                value <- min(0, log.outward(f, {{free}}, if (rises) -1 else 1))
                if (rises == lower.tail) value else log1mexp(value)
              }, x, {{Parameters}})
            """;
    }

    private string Quantile() => derivation.Quantile is { } closed ? Printer.Write(closed) : IsCount ? $$"""
        mapply(function(H, {{Parameters}}) {
            x <- 0
            while (H < Inf && -{{LogSurvival("x")}} < H * (1 - 1e-13)) x <- x + 1
            x
          }, H, {{Parameters}})
        """ : $$"""
        mapply(function(H, {{Parameters}}) {
            if (H == 0 || H == Inf) return(NA)
            excess <- function(u) max(-1e3, min(1e3, log(-{{LogSurvival(FreeScale().Time)}} / H)))
            u <- uniroot(excess, c(-1, 1), extendInt = "upX", tol = 1e-13)$root
            {{FreeScale().Time}}
          }, H, {{Parameters}})
        """;

    /// <summary>A coordinate u that covers the support: u at x, the time at u, and the logarithm of its slope.</summary>
    private (string Free, string Time, string LogSlope) FreeScale() => (lower, upper) switch
    {
        ("-Inf", "Inf") => ("x", "u", "0"),
        ("0", "Inf") => ("log(x)", "exp(u)", "u"),
        (_, "Inf") => ($"log(x - {lower})", $"{lower} + exp(u)", "u"),
        ("-Inf", _) => ($"-log({upper} - x)", $"{upper} - exp(-u)", "-u"),
        _ => ($"stats::qlogis((x - {lower}) / ({upper} - {lower}))", $"{lower} + ({upper} - {lower}) * stats::plogis(u)",
            $"log({upper} - {lower}) + stats::dlogis(u, log = TRUE)"),
    };
}
