"""The command line. Each command calls the `Workspace` method of its name."""
