"""Impact vectors and generation mixes: settling them at ingest, and assessing a mix."""
