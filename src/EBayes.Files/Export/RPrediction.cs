using EBayes.Compiled;
using EBayes.Data;
using EBayes.Targets;

namespace EBayes.Files.Export;

/// <summary>A predictive distribution in the form that the script gives a posterior, so that every loss's rule takes it.</summary>
/// <param name="target">The prediction.</param>
/// <param name="life">The functions of a unit's life.</param>
/// <param name="support">The times at which a unit can fail.</param>
/// <param name="running">The units still running.</param>
internal sealed class RPrediction(RandomTarget target, RLife life, Bounds support, WeightedTimes running)
{
    public const string Mixer = """
        # Turns a posterior into a predictive distribution, by a Gauss rule between the posterior's cuts. given(u) is the prediction's
        # density at all those nodes, as a function of its own coordinate v.
        predictive.of <- function(given, cuts.of) {
          kept <- new.env()
          function(posterior) {
            if (is.null(kept$u)) {
              jacobi <- matrix(0, 40, 40)
              jacobi[cbind(2:40, 1:39)] <- 1:39 / sqrt(4 * (1:39)^2 - 1)
              gauss <- eigen(jacobi, symmetric = TRUE)
              ends <- posterior$cuts[is.finite(posterior$cuts)]
              kept$u <- c(outer((gauss$values + 1) / 2, diff(ends)) + rep(head(ends, -1), each = 40))
              kept$widths <- c(outer(gauss$vectors[1, ]^2, diff(ends)))
              density <- given(kept$u)
              kept$density <- each.kept(function(v) { value <- density(v); ifelse(is.finite(value), value, 0) })
            }
            weights <- suppressWarnings(kept$widths * exp(posterior$log.density(kept$u) - posterior$total$log.factor))
            log.density <- function(v) log(drop(ifelse(is.finite(weights), weights, 0) %*% kept$density(v)))
            if (is.null(kept$cuts)) kept$cuts <- cuts.of(log.density)
            list(log.density = log.density, cuts = kept$cuts, total = integral(log.density, kept$cuts))
          }
        }
        """;

    /// <summary>Each count is a piece of every integral.</summary>
    private const int MostUnitsCounted = 2000;

    /// <summary>The prediction as a function of its coordinate. A count's chance is spread over the unit of length below it.</summary>
    public string Value => target is FailuresTarget ? "ceiling" : $"function(v) {Scale.Value("v")}";

    private RScale Scale => new(target.IsOfRunningUnits ? support with { Lower = running.Times[0] } : support);

    /// <summary>Defines the function from a posterior to the predictive distribution.</summary>
    /// <param name="name">The function's name.</param>
    /// <param name="unknown">The statement that gives the unknown its value at the coordinates <c>at.nodes</c>.</param>
    /// <exception cref="EBayesException">There are too many units to count.</exception>
    public string Define(string name, string unknown) => target switch
    {
        OrderTarget order => $$"""
            # The predictive distribution of {{Output.Escape.Plain(target.Word)}}.
            {{name}} <- predictive.of(function(at.nodes) function(u) {
              {{unknown}}
              future.time <- {{Scale.Value("u")}}
              {{life.Density(order, "future.time")}} * exp({{Scale.LogSlope}})
            }, function(log.density) cuts.for(log.density, {{Scale.Starts}}))
            """,
        _ when running.Units > MostUnitsCounted => throw new EBayesException(
            $"a script for R has a Bayesian {target.Word} only for up to {MostUnitsCounted} running units. Use mle."),
        _ => $$"""
            # The predictive distribution of {{Output.Escape.Plain(target.Word)}}. Given the unknown, it is a sum of binomials.
            {{name}} <- predictive.of(function(all.nodes) {
              sum.of <- function(first, second) c(tapply(outer(first, second), outer(seq_along(first), seq_along(second), `+`), sum))
              count.chances <- sapply(all.nodes, function(at.nodes) {
                {{unknown}}
                Reduce(sum.of, Map(function(n, p) stats::dbinom(0:n, n, p), running$units, {{life.Chances((FailuresTarget)target)}}))
              })
              function(v) if (v > -1 && v <= sum(running$units)) count.chances[ceiling(v) + 1, ] else 0 * all.nodes
            }, function(log.density) c(-Inf, -1:sum(running$units), Inf))
            """,
    };
}
