"""The US EPA's USEEIO models, in the JSON of their API."""
