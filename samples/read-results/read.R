# Prints each estimator's MSE with a 95% Monte Carlo interval, from the JSON of `ebayes simulate`.
study <- jsonlite::fromJSON(commandArgs(trailingOnly = TRUE)[1], flatten = TRUE)
stopifnot(study$format == 1)

# A data frame, with NA wherever a row lacks a field. read.csv gives much the same from --format csv.
rows <- study$results
words <- rows[intersect(c("plan", "target", "at", "method", "loss", "hyperprior"), names(rows))]
name <- apply(words, 1, function(word) paste(na.omit(word), collapse = " "))
error <- ifelse(is.na(rows$mseMcse), "", sprintf(" +- %.4f", 1.96 * rows$mseMcse))
figure <- ifelse(is.na(rows$mse), rows$undefined, paste0(sprintf("%.4f", as.numeric(rows$mse)), error))
writeLines(paste0(name, ": ", figure))
