"""The verbs of `Workspace`, grouped by subject."""
