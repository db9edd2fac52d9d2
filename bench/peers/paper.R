# The paper's model from a table: the fit, the F ellipsoid and the cone program. What does not depend on the data is built once.
source("bench/peers/common.R")
suppressMessages({
  library(ECOSolveR)
  library(Matrix)
})
table <- read_table()
freedom <- nrow(table$x) - 2
radius <- sqrt(2 * qf(0.95, 2, freedom))
terms <- as(rbind(c(1, 3, 0), c(1, 2, 0), c(2, 1, 0), -diag(3), c(1, 0, 0), c(1, 1, 0)), "CsparseMatrix")
factor_entries <- which(terms@i >= 6)
limits <- c(15, 11, 14, 0, 0, 0, 0, 0)
dims <- list(l = 5L, q = 3L, e = 0L)
control <- ecos.control()

report(".lm.fit and ECOS", function() {
  fit <- .lm.fit(table$x, table$y)
  r <- fit$qr
  # The transpose of R's inverse, by columns.
  factor <- c(1 / r[1, 1], -r[1, 2] / (r[1, 1] * r[2, 2]), 1 / r[2, 2])
  terms@x[factor_entries] <- -sqrt(sum(fit$residuals^2) / freedom) * factor
  ECOS_csolve(c(-fit$coefficients, radius), terms, limits, dims, control = control)
}, function(solved) -solved$summary[["pcost"]], runs = 9, batch = 500)
