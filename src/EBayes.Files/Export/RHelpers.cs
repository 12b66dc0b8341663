using System.Text.RegularExpressions;

namespace EBayes.Files.Export;

/// <summary>The R functions that no declaration changes. A script holds those that it calls.</summary>
internal static class RHelpers
{
    /// <summary>Each may call only those before it.</summary>
    private static readonly string[] All =
    [
        """
        # Like ifelse, but as long as its longest argument, and silent about the branch that is not taken.
        pick <- function(test, yes, no) suppressWarnings(ifelse(rep_len(test, max(length(test), length(yes), length(no))), yes, no))
        """,
        """
        # log(1 - exp(u)), to full precision.
        log1mexp <- function(u) pick(u > -log(2), log(-expm1(u)), log1p(-exp(u)))
        """,
        """
        # log(1 + exp(u)), without overflow.
        log1pexp <- function(u) pmax(u, 0) + log1p(exp(-abs(u)))
        """,
        """
        # log(exp(u) + exp(v)), without overflow.
        logaddexp <- function(u, v) pmax(u, v) + log1p(exp(-abs(u - v)))
        """,
        """
        # (exp(a * u) - 1) / a, with its limit at a = 0.
        expm1.over <- function(a, u) pick(a == 0, u, expm1(a * u) / a)
        """,
        """
        # log(1 + a * u) / a, with its limit at a = 0.
        log1p.over <- function(a, u) pick(a == 0, u, log1p(pmax(a * u, -1)) / a)
        """,
        """
        # The sum of f over the counts from one to another, in blocks that grow until one adds nothing.
        count.sum <- function(f, from, to) {
          total <- 0
          for (size in 2^(6:22)) {
            part <- sum(f(from:min(to, from + size - 1)))
            total <- total + part
            from <- from + size
            if (from > to || !isTRUE(part > 1e-17 * total)) return(total)
          }
          NaN
        }
        """,
        """
        # The mean of R^p * log(R)^j, where -log(R) is Gamma(shape, rate).
        decay.moment <- function(shape, rate, p, j) exp(-shape * log1p(p / rate)) * prod(-(shape + 0:(j - 1)) / (rate + p))
        """,
        """
        # The mean of a life that is given as a function of its cumulative hazard. It is NaN where that overflows.
        mean.life <- function(life) {
          term <- function(H) pick(H < 600, exp(-H) * life(H), 0)
          if (all(is.finite(term(c(1e-9, 1, 599))))) integrate(term, 0, Inf, rel.tol = 1e-10, abs.tol = 0)$value else NaN
        }
        """,
        """
        # The mean time of the k-th failure of n units, where a time is given as a function of the cumulative hazard that they gain.
        ranked.mean <- function(time, k, n) {
          ends <- -log(stats::qbeta(c(1, 0.999, 0.5, 0.001, 1e-9, 0), n - k + 1, k))
          term <- function(H) pick(H < 600, time(H) * exp((k - 1) * log1mexp(-H) - (n - k + 1) * H - lbeta(k, n - k + 1)), 0)
          piece <- function(from, to) integrate(term, from, to, rel.tol = 1e-10, abs.tol = 0, stop.on.error = FALSE)$value
          if (all(is.finite(term(ends[2:5])))) sum(mapply(piece, head(ends, -1), ends[-1])) else NaN
        }
        """,
        """
        # The maxima that optim reaches from the best few starts, highest first. A simplex may stall, so it is restarted.
        peaks <- function(f, starts) {
          cost <- function(u) { value <- suppressWarnings(-f(u)); if (is.finite(value)) value else 1e300 }
          starts <- as.matrix(starts)
          ends <- lapply(head(order(apply(starts, 1, cost)), 4), function(i) {
            u <- unname(starts[i, ])
            for (size in c(10, 1, 1, 0.1, 0.01)) {
              control <- list(reltol = 1e-16, maxit = 2000, warn.1d.NelderMead = FALSE)
              u <- u + size * optim(0 * u, function(step) cost(u + size * step), control = control)$par
            }
            u
          })
          ends[order(sapply(ends, cost))]
        }
        """,
        """
        # Where to cut an integral of exp(f): about each peak, at growing multiples of its width.
        cuts.for <- function(f, starts) {
          centres <- unlist(peaks(f, starts))
          centres <- centres[!duplicated(round(f(centres), 3))]
          near <- unlist(lapply(centres, function(centre) {
            steps <- 2^(-40:40)
            drops <- suppressWarnings(f(centre) - pmax(f(centre - steps), f(centre + steps), na.rm = TRUE))
            centre + steps[c(which(drops > 0.5), 81)[1]] * c(-256, -64, -16, -4, 0, 4, 16, 64, 256)
          }))
          c(-Inf, sort(unique(near)), Inf)
        }
        """,
        """
        # The integral of g * exp(f) up to a limit, as a number and the logarithm of a factor, so that nothing overflows.
        integral <- function(f, cuts, g = function(u) 1, limit = Inf) {
          inner <- cuts[is.finite(cuts)]
          heights <- suppressWarnings(f(unique(c(inner, approx(inner, n = 200)$y))))
          top <- max(heights[is.finite(heights)])
          term <- function(u) { value <- suppressWarnings(g(u) * exp(f(u) - top)); ifelse(is.finite(value), value, 0) }
          slack <- 1e-13 * min(diff(inner)) * max(abs(term(inner)))
          ends <- c(cuts[cuts < limit], limit)
          piece <- function(from, to) unlist(integrate(term, from, to, rel.tol = 1e-10, abs.tol = slack, stop.on.error = FALSE)[1:2])
          pieces <- mapply(piece, head(ends, -1), ends[-1])
          if (!(sum(pieces["abs.error", ]) <= 1e-7 * sum(abs(pieces["value", ])) + 100 * slack)) stop("an integral did not converge")
          list(value = sum(pieces["value", ]), log.factor = top)
        }
        """,
        """
        # The posterior mean of g.
        mean.of <- function(posterior, g, limit = Inf) {
          integral(posterior$log.density, posterior$cuts, g, limit)$value / posterior$total$value
        }
        """,
        """
        # The logarithm of the posterior mean of exp(h). A large h moves the peak, and a small one would be lost beside 1.
        log.mean.exp <- function(posterior, h) {
          f <- function(u) posterior$log.density(u) + h(u)
          cuts <- posterior$cuts
          bulk <- quantile(cuts, c(0.4, 0.5, 0.6), names = FALSE)
          if (!isTRUE(diff(range(h(bulk))) < 20)) cuts <- sort(unique(c(cuts, cuts.for(f, bulk[2] + c(0, -2^(0:9), 2^(0:9))))))
          tilted <- integral(f, cuts)
          value <- log(tilted$value / posterior$total$value) + tilted$log.factor - posterior$total$log.factor
          if (abs(value) > 0.01) value else log1p(mean.of(posterior, function(u) expm1(h(u))))
        }
        """,
        """
        # The u below which a posterior has some probability.
        quantile.of <- function(posterior, probability) {
          below <- function(u) mean.of(posterior, function(u) 1, u) - probability
          bulk <- quantile(posterior$cuts, c(0.4, 0.6), names = FALSE)
          uniroot(below, bulk, extendInt = "upX", tol = 1e-9 * diff(bulk))$root
        }
        """,
        """
        # The logarithm of the integral of exp(f) from a point outward, in the direction in which f falls, scaled by its fall.
        log.outward <- function(f, from, direction) {
          top <- f(from)
          if (!is.finite(top)) return(-Inf)
          steps <- 2^(-60:60)
          step <- steps[c(which(!(suppressWarnings(f(from + direction * steps)) > top - 1)), 61)[1]]
          term <- function(v) { value <- suppressWarnings(exp(f(from + direction * step * v) - top)); ifelse(is.finite(value), value, 0) }
          top + log(step * integrate(term, 0, Inf, rel.tol = 1e-11, abs.tol = 0, stop.on.error = FALSE)$value)
        }
        """,
        """
        # The mean of f over a density on (0, 1) that is stretched to (lower, upper).
        average.over <- function(f, density, lower, upper) {
          weighted <- function(u) sapply(lower + u * (upper - lower), f) * density(u)
          mass <- integrate(function(u) density(u) + 0 * u, 0, 1, rel.tol = 1e-10)$value
          integrate(weighted, 0, 1, rel.tol = 1e-7, abs.tol = 0)$value / mass
        }
        """,
        """
        # The logarithm of the mean of theta^p * exp(q * theta), where theta is Gamma(shape, rate).
        log.gamma.moment <- function(shape, rate, p, q) lgamma(shape + p) - lgamma(shape) - p * log(rate) - (shape + p) * log1p(-q / rate)
        """,
        """
        # log(w * exp(u) + (1 - w) * exp(v)), to full precision near 0 too.
        log.mixed <- function(u, v, w) { top <- max(u, v); top + log1p(w * expm1(u - top) + (1 - w) * expm1(v - top)) }
        """,
        """
        # A quantile of a distribution, given by its quantile function, that is mixed with a point mass w at an anchor.
        balanced.quantile <- function(quantile.at, p, anchor, w) {
          if (p > w) anchor <- max(anchor, quantile.at((p - w) / (1 - w)))
          if (p < 1 - w) min(anchor, quantile.at(p / (1 - w))) else anchor
        }
        """,
        """
        # Where f is greatest on a range, ends included, and its value there.
        greatest.on <- function(f, lower, upper) {
          tried <- function(x) tryCatch(suppressWarnings(f(x)), error = function(e) NA)
          height <- function(x) { value <- tried(x); if (is.finite(value)) value else -1e300 }
          inner <- if (lower < upper) optimize(height, c(lower, upper), maximum = TRUE, tol = 1e-12 * (upper - lower))$maximum
          places <- unique(c(lower, upper, inner))
          heights <- sapply(places, height)
          list(at = places[which.max(heights)], value = max(heights))
        }
        """,
        """
        # f at each element of a vector. Integrals under different priors ask for the same vectors, so they are kept.
        each.kept <- function(f) {
          kept <- new.env()
          function(u) {
            key <- sprintf("%a %a %d", u[1], u[length(u)], length(u))
            if (is.null(kept[[key]])) kept[[key]] <- suppressWarnings(sapply(u, f))
            kept[[key]]
          }
        }
        """,
    ];

    public static string CalledBy(string script)
    {
        string helpers = "";
        foreach (string helper in All.Concat(RStructureHelpers.All).Reverse())
        {
            string name = Regex.Match(helper, @"^(\S+) <-", RegexOptions.Multiline).Groups[1].Value;
            if (Regex.IsMatch(script + helpers, $@"(?<![\w.]){Regex.Escape(name)}\("))
                helpers = $"{helper}\n\n{helpers}";
        }

        return helpers.ReplaceLineEndings("\n");
    }
}
