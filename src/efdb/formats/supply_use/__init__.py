"""Supply and use tables of one economy, which are made symmetric as they are read."""
