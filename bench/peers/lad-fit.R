source("bench/peers/common.R")
suppressMessages(library(quantreg))
table <- read_table()
set.seed(1)

for (method in c("fn", "pfn")) {
  report(paste("rq.fit", method), function() suppressWarnings(rq.fit(table$x, table$y, method = method))$coefficients)
}
