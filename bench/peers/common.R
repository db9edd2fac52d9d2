# What the R peers share. Each prints one line for each of its methods: name, median seconds, and the answer's numbers.

arguments <- commandArgs(trailingOnly = TRUE)

# The table that the benchmark wrote: little-endian doubles by columns, the outcome last.
read_table <- function() {
  values <- readBin(arguments[1], "double", file.size(arguments[1]) / 8, endian = "little")
  table <- matrix(values, nrow = as.integer(arguments[2]))
  list(x = table[, -ncol(table), drop = FALSE], y = table[, ncol(table)])
}

# Times `runs` batches of calls after one untimed batch. `answer` turns the last result into numbers, off the clock.
report <- function(name, task, answer = identity, runs = 5, batch = 1) {
  seconds <- numeric(runs + 1)
  for (run in seq_along(seconds)) {
    start <- Sys.time()
    for (call in seq_len(batch)) result <- task()
    seconds[run] <- as.numeric(Sys.time() - start, units = "secs") / batch
  }
  cat(name, sprintf("%.17g", c(median(seconds[-1]), answer(result))), sep = "\t")
  cat("\n")
}
