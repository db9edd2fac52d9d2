# Solves the cone programs that ConeProgram.java wrote. The time is ECOS's own, for set-up and solve, without R's.
suppressMessages({
  library(ECOSolveR)
  library(Matrix)
})

for (path in commandArgs(trailingOnly = TRUE)) {
  file <- file(path, "rb")
  numbers <- function() readBin(file, "double", readBin(file, "double"))
  costs <- numbers()
  rows <- function() {
    limits <- numbers()
    i <- numbers()
    j <- numbers()
    x <- numbers()
    list(limits = limits, terms = if (length(limits)) sparseMatrix(i, j, x = x, dims = c(length(limits), length(costs))))
  }
  equal <- rows()
  cone <- rows()
  size <- as.integer(numbers())
  close(file)
  dims <- list(l = length(cone$limits) - sum(size), q = size, e = 0L)
  runs <- replicate(6, {
    # Each run gets copies, in case ECOS leaves its scaling in them.
    fit <- ECOS_csolve(costs + 0, cone$terms * 1, cone$limits + 0, dims, if (length(equal$limits)) equal$terms * 1, equal$limits + 0)
    c(fit$timing[["runtime"]], fit$summary[["pcost"]], fit$retcodes[["exitFlag"]])
  })
  cat(basename(path), sprintf("%.17g", c(median(runs[1, -1]), runs[2:3, 6])), sep = "\t")
  cat("\n")
}
