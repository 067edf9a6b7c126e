"""From a ledger's files, however they were saved, to rows of one shape."""
