source("bench/peers/common.R")
suppressMessages(library(quantreg))
table <- read_table()
set.seed(1)

# Arguments after the table choose methods.
for (method in if (length(arguments) > 2) arguments[-(1:2)] else c("xy", "pxy")) {
  report(paste("boot.rq", method), function() {
    fit <- if (method == "pxy") rq.fit(table$x, table$y)$coefficients
    boot.rq(table$x, table$y, R = 1000, bsmethod = method, coef = fit)$B
  }, function(refits) apply(refits, 2, sd), runs = 3)
}
