"""UUIDs for the formats that take no other id."""

import hashlib
import re
import uuid

_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def made_id(*parts: str) -> str:
    """openLCA's own scheme, by which a location gets the id that its reference data has."""
    digest = hashlib.md5("/".join(parts).encode(), usedforsecurity=False).digest()
    return str(uuid.UUID(bytes=digest, version=3))


def is_uuid(identifier: str) -> bool:
    return bool(_UUID.fullmatch(identifier))


def as_uuid(kind: str, identifier: str) -> str:
    return identifier if is_uuid(identifier) else made_id(kind, identifier)
