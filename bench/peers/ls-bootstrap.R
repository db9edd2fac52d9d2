source("bench/peers/common.R")
library(boot)
table <- read_table()
set.seed(1)

refit <- function(unused, rows) .lm.fit(table$x[rows, ], table$y[rows])$coefficients
report("R boot", function() boot(table$y, refit, R = 1000)$t, function(refits) apply(refits, 2, sd), runs = 1)
