# Draws regressions at random, fits each with survreg and with ebayes, and compares the coefficients, their errors, the maximum, a B10 life
# at a new condition and the likelihood-ratio tests. Usage: Rscript check.R TOOL COUNT
suppressMessages(library(survival))
arguments <- commandArgs(trailingOnly = TRUE)
tool <- normalizePath(arguments[1])
setwd(tempdir())

# survreg's predictor is this sign times the link of `location`, and `spread` gives the other parameter from survreg's scale.
families <- list(
  list(word = "weibull", r = "weibull", location = "scale", sign = 1, other = "shape", spread = function(s) 1 / s),
  list(word = "lognormal", r = "lognormal", location = "mu", sign = 1, other = "sigma", spread = identity),
  list(word = "log-logistic", r = "loglogistic", location = "scale", sign = 1, other = "shape", spread = function(s) 1 / s),
  list(word = "exponential", r = "exponential", location = "rate", sign = -1),
  list(word = "normal", r = "gaussian", location = "mu", sign = 1, other = "sigma", spread = identity)
)
formulas <- c(
  "load", "log(volts) + lot", "load * lot + year", "log(volts) + log(volts)^2", "sqrt(volts):load + site * lot", "lot + load:lot",
  "factor(shift) + log(volts) * load"
)

draw <- function(family, rows, kind) {
  d <- data.frame(
    load = rnorm(rows) * 10^sample(-4:4, 1), volts = runif(rows, 20, 90), year = sample(2001:2020, rows, TRUE),
    lot = sample(c("a", "b", "c"), rows, TRUE), site = sample(c("north", "south"), rows, TRUE), shift = sample(c(2, 10, 30), rows, TRUE),
    w = round(runif(rows, 0.2, 3), 2), n = sample(3, rows, TRUE)
  )
  noise <- switch(family$r, weibull = , exponential = log(rexp(rows)), loglogistic = rlogis(rows), rnorm(rows))
  y <- runif(1, -5, 12) + 0.7 * d$load / sd(d$load) - 1.5 * log(d$volts / 50) + 0.5 * (d$lot == "b") +
    noise * if (family$r == "exponential") 1 else runif(1, 0.2, 1.5)
  back <- if (family$r == "gaussian") identity else exp
  stop <- quantile(y, runif(rows, 0.4, 1))
  is_inspected <- kind == "inspected" & runif(rows) < 0.5
  is_early <- is_inspected & y < quantile(y, 0.1)
  d$lower <- back(ifelse(y > stop, stop, ifelse(is_early, NA, ifelse(is_inspected, floor(2 * y) / 2, y))))
  d$upper <- back(ifelse(y > stop, NA, ifelse(is_early, quantile(y, 0.1), ifelse(is_inspected, floor(2 * y + 1) / 2, y))))
  d
}

field <- function(json, name) as.numeric(sub(".*: ", "", regmatches(json, gregexpr(paste0('"', name, '": [^,\n]+'), json))[[1]]))

compare <- function(seed) {
  set.seed(seed)
  family <- families[[1 + seed %% length(families)]]
  terms <- formulas[1 + seed %% length(formulas)]
  kind <- c("plain", "inspected", "weighted", "counted")[1 + seed %% 4]
  d <- draw(family, sample(c(150, 400, 12000), 1, prob = c(5, 4, 1)), kind)
  write.csv(d, "data.csv", row.names = FALSE, na = "")
  d <- read.csv("data.csv")
  d$mass <- switch(kind, weighted = d$w, counted = d$n, 1)
  r_terms <- attr(terms(as.formula(paste("~", sub("(log\\(volts\\)\\^2)", "I(\\1)", terms)))), "term.labels")
  fit <- function(labels) {
    survreg(reformulate(c("1", labels), quote(Surv(lower, upper, type = "interval2"))), d, weights = mass, dist = family$r,
            control = survreg.control(maxiter = 200, rel.tolerance = 1e-13))
  }
  peer <- fit(r_terms)

  unit <- d[1, all.vars(delete.response(terms(peer))), drop = FALSE]
  at <- paste(names(unit), sapply(unit, format, digits = 17), sep = "=", collapse = ",")
  json <- paste(collapse = "\n", suppressWarnings(system2(tool, stdout = TRUE, stderr = FALSE, shQuote(c(
    "fit", "data.csv", "--dist", family$word, "--lower", "lower", "--upper", "upper", "--regress", paste(family$location, "~", terms),
    "--count", if (kind == "counted") "n" else "none", if (kind == "weighted") c("--weight", "w"), "--at", at, "--format", "json"
  )))))
  targets <- sub('"target": "(.*)"', "\\1", regmatches(json, gregexpr('"target": "[^"]+"', json))[[1]])
  own <- startsWith(targets, paste0(family$location, "."))
  values <- field(json, "value")
  errors <- field(json, "standardError")

  # A term is tested beside all others but the interactions that contain it.
  parts <- strsplit(r_terms, ":")
  statistics <- sapply(parts, function(term) {
    others <- r_terms[!sapply(parts, function(other) all(term %in% other))]
    2 * (fit(c(others, paste(term, collapse = ":")))$loglik[2] - fit(others)$loglik[2])
  })
  b10 <- predict(peer, unit, type = "quantile", p = 0.1, se.fit = TRUE)
  peer_errors <- sqrt(diag(vcov(peer)))[seq_along(coef(peer))]
  gaps <- c(
    coefficients = max(abs(family$sign * values[own] - coef(peer)) / peer_errors),
    errors = max(abs(errors[own] / peer_errors - 1)),
    spread = if (is.null(family$other)) 0 else abs(values[targets == family$other] / family$spread(peer$scale) - 1),
    maximum = abs(field(json, "logLikelihood") - peer$loglik[2]),
    b10 = unname(abs(values[targets == "quantile:0.1"] - b10$fit) / b10$se.fit),
    b10_error = unname(abs(errors[targets == "quantile:0.1"] / b10$se.fit - 1)),
    tests = max(abs(field(json, "statistic") - statistics))
  )
  agrees <- length(gaps) == 7 && sum(own) == length(coef(peer)) && all(is.finite(gaps) & gaps < 1e-5)
  if (!agrees) cat("seed", seed, family$word, kind, "~", terms, ":", paste(names(gaps), signif(gaps, 2)), "\n")
  c(agrees, max(gaps))
}

results <- sapply(seq_len(as.integer(arguments[2])), compare)
cat("largest gap", signif(max(results[2, ]), 2), "\n")
cat(sum(results[1, ]), "passed,", sum(!results[1, ]), "failed\n")
quit(status = if (all(results[1, ] == 1)) 0 else 1)
