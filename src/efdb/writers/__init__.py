"""Writers turn datasets into files."""
