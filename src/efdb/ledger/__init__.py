"""The footprint of each transaction of a ledger, which is streamed and never stored."""
