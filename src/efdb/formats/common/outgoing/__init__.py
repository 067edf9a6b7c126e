"""An inventory on its way to another tool: linked, divided, and with a log of what changes."""
