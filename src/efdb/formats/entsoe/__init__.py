"""ENTSO-E's generation and physical flows, from its files, its website and its API."""
