"""footprint."""

import typer

app = typer.Typer()
