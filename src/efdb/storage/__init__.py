"""The workspace file: connections, migrations, installed SQL and the catalogue."""
