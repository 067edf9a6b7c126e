"""Readers turn files into Arrow tables. They know nothing of the database."""
