"""What runs the SQL files that touch the ledger's rows: DuckDB or Spark."""
