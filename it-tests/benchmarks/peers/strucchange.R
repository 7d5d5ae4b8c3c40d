# Prints the least processor time, in seconds, that strucchange takes to find the changes in the mean of 1,000 values.
suppressMessages(library(strucchange))
values <- scan(file.path(commandArgs(trailingOnly = TRUE)[1], "steps.csv"), n = 1000, quiet = TRUE)
seconds <- replicate(2, sum(system.time(breakpoints(values ~ 1))[c("user.self", "sys.self")]))
cat("strucchange", min(seconds), "\n")
