# Rscript survreg.R FILE: fits a Weibull to the columns time and status, the usual way, with any other columns as covariates.
# It prints the shape, and the last coefficient or else the scale.
library(survival)
fit <- survreg(Surv(time, status) ~ ., data = read.csv(commandArgs(trailingOnly = TRUE)[1]), dist = "weibull")
cat(sprintf("%.9g", c(1 / fit$scale, if (length(coef(fit)) > 1) tail(coef(fit), 1) else exp(coef(fit)))), "\n")
