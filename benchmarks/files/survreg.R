# Rscript survreg.R FILE: fits a Weibull to the columns time and status, the usual way, and prints its shape and scale.
library(survival)
fit <- survreg(Surv(time, status) ~ 1, data = read.csv(commandArgs(trailingOnly = TRUE)[1]), dist = "weibull")
cat(sprintf("%.9g", c(1 / fit$scale, exp(coef(fit)))), "\n")
