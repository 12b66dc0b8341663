namespace EBayes.Files.Export;

/// <summary>The R functions for units that differ. A unit is a list of independent lives, and fails at the end of the first.</summary>
internal static class RStructureHelpers
{
    /// <summary>Each may call only those before it, and those of <see cref="RHelpers"/>.</summary>
    public static readonly string[] All =
    [
        """
        # Each row of a design times the coefficients of its life.
        linear.predictor <- function(design, b, life = 1) {
          rowSums(design * matrix(b, ncol = ncol(design), byrow = TRUE)[rep_len(life, nrow(design)), , drop = FALSE])
        }
        """,
        """
        # A unit survives if all its lives do.
        unit.log.S <- function(x, lives) Reduce(`+`, lapply(lives, function(life) life.log.S(x, life)), 0)
        """,
        """
        # A unit fails by one cause while it survives the others. If the cause is unknown, the density is the sum over all.
        unit.log.f <- function(x, lives, cause = NA) {
          if (length(lives) == 1) return(life.log.f(x, lives[[1]]))
          terms <- lapply(seq_along(lives), function(k) {
            pick(is.na(cause) | cause == k, life.log.f(x, lives[[k]]) + unit.log.S(x, lives[-k]), -Inf)
          })
          top <- do.call(pmax, terms)
          top + log(Reduce(`+`, lapply(terms, function(term) exp(term - top))))
        }
        """,
        """
        # The hazards of a unit's lives add up.
        unit.hazard <- function(x, lives) sum(sapply(lives, function(life) exp(life.log.f(x, life) - life.log.S(x, life))))
        """,
        """
        # The time at which a unit's cumulative hazard is H. Some life then has at least an equal share of that, and none has more.
        unit.time <- function(H, lives) sapply(H, function(H) {
          ends <- sapply(H / c(length(lives), 1), function(h) min(sapply(lives, function(life) life.time(h, life))))
          if (ends[1] == ends[2]) return(ends[1])
          if (ends[2] == Inf) ends[2] <- ends[1] + abs(ends[1])
          uniroot(function(x) -unit.log.S(x, lives) / H - 1, ends, extendInt = "upX", tol = 1e-13 * diff(ends))$root
        })
        """,
        """
        # The logarithm of the chance of failing between two times.
        log.between <- function(from, to, lives) {
          start <- unit.log.S(from, lives)
          start + log1mexp(unit.log.S(to, lives) - start)
        }
        """,
        """
        # The same for a failure by cause k: the chance that the others last, averaged over its time by the tanh-sinh rule.
        log.first.between <- function(from, to, lives, k) {
          start <- -unit.log.S(from, lives[k])
          span <- -unit.log.S(pmin(to, 1e300), lives[k]) - start
          span[is.na(span)] <- Inf
          s <- seq(-4.5, 4.5, by = 1 / 64)
          mass <- -expm1(-span)
          below <- outer(mass, stats::plogis(pi * sinh(s)))
          gain <- pick(below < 0.5, -log1p(-below), -log(exp(-span) + outer(mass, stats::plogis(-pi * sinh(s)))))
          others <- matrix(exp(unit.log.S(life.time(start + gain, lives[[k]]), lives[-k])), length(span))
          others[is.na(others)] <- 0
          log(mass * drop(others %*% (pi * cosh(s) * stats::dlogis(pi * sinh(s)))) / 64) - start
        }
        """,
        """
        # Either of those, as each row's cause is unknown or known.
        log.between.by <- function(from, to, lives, cause) {
          value <- log.between(from, to, lives)
          for (k in unique(cause[!is.na(cause)])) value <- pick(cause %in% k, log.first.between(from, to, lives, k), value)
          value
        }
        """,
        """
        # The chance that the first life to end is one of some.
        chance.first <- function(lives, some) sum(sapply(some, function(k) exp(log.first.between(-Inf, Inf, lives, k))))
        """,
        """
        # How many of the units still running are expected to fail within a further time.
        expected.failures <- function(rows, lives, further) {
          sum(rows$units * -expm1(unit.log.S(rows$time + further, lives) - unit.log.S(rows$time, lives)))
        }
        """,
        """
        # Lowers a cost from z along the columns of axes. Each round rescales them by its curvature, so no unit of measure matters.
        descend <- function(cost, z, axes) {
          none <- numeric(ncol(axes))
          for (round in 1:25) {
            before <- cost(z)
            for (i in seq_along(none)) {
              rise <- function(step) abs(cost(z + step * axes[, i]) + cost(z - step * axes[, i]) - 2 * before)
              step <- 1
              while (step < 1e12 && rise(step) < 0.01) step <- 4 * step
              while (step > 1e-12 && rise(step) > 1) step <- step / 4
              axes[, i] <- step * axes[, i]
            }
            along <- function(s) cost(z + drop(axes %*% s)) - before
            curvature <- eigen(optimHess(none, along, control = list(ndeps = none + 0.01)), symmetric = TRUE)
            axes <- axes %*% sweep(curvature$vectors, 2, sqrt(pmin(pmax(abs(curvature$values), 1e-4), 1e4)), "/")
            found <- optim(none, along, method = "BFGS", control = list(reltol = 1e-13, ndeps = none + 1e-4))
            z <- z + drop(axes %*% found$par)
            if (found$value > -1e-9) break
          }
          around <- apply(cbind(axes, -axes), 2, function(axis) cost(z + 1e-3 * axis)) - cost(z)
          list(z = z, cost = cost(z), is.settled = found$value > -1e-9 && all(around > -1e-7 & around < 1))
        }
        """,
        """
        # The maximum of a log-likelihood in the parameters that are not known. Each source is one of the distribution's parameters.
        # The search first finds one value of each for all units, and then frees every unknown, in orthonormal columns of each design.
        maximum.of <- function(loglik, known, sources, starts) {
          axes <- diag(0, length(known))
          level <- matrix(0, length(known), length(sources))
          offset <- numeric(length(known))
          for (j in seq_along(sources)) {
            design <- sources[[j]]$design / sqrt(nrow(sources[[j]]$design))
            for (at in split(sources[[j]]$at, ceiling(seq_along(sources[[j]]$at) / ncol(design)))) {
              free <- is.na(known[at])
              if (!any(free)) next
              parts <- qr(design[, free, drop = FALSE], tol = 0)
              axes[at[free], at[free]] <- backsolve(qr.R(parts), diag(sum(free)))
              level[at[free], j] <- qr.coef(parts, design[, 1])
              offset[at[free]] <- qr.coef(parts, design %*% ifelse(free, 0, known[at]))
            }
          }
          values <- function(z) {
            for (source in sources) z[source$at] <- source$value(z[source$at])
            ifelse(is.na(known), z, known)
          }
          cost <- function(z) { value <- suppressWarnings(-loglik(values(z))); if (is.finite(value)) min(value, 1e100) else 1e100 }
          pooled <- function(u) drop(level %*% u) - offset
          starts <- as.matrix(starts)
          best <- lapply(head(order(apply(starts, 1, function(u) cost(pooled(u)))), 4), function(i) starts[i, ])
          common <- lapply(best, function(u) optim(u, function(u) cost(pooled(u)), control = list(warn.1d.NelderMead = FALSE))$par)
          points <- lapply(c(common, best[1]), pooled)
          points <- points[!duplicated(round(sapply(points, cost), 1))]
          ends <- lapply(points, function(z) descend(cost, z, axes[, is.na(known), drop = FALSE]))
          # An end that has not settled is on its way to where the likelihood has no bound, so any true maximum comes before it.
          values(ends[[order(!sapply(ends, `[[`, "is.settled"), sapply(ends, `[[`, "cost"))[1]]]$z)
        }
        """,
    ];
}
