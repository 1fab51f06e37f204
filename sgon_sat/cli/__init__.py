"""Arguments and printing. Each command is a module with `configure(parser)` and `run(args) -> exit code`."""
