"""Sizes past which a file is refused. Each is far above the largest real file."""

MAX_EXPANDED_BYTES = 64 * 2**30  # all members of one archive; EXIOBASE has about 2 GB
MAX_BYTES_IN_MEMORY = 2 * 2**30  # one table or member that is read whole
STREAMED_FROM_BYTES = 2**26  # not a limit: a larger text file is read in blocks, where it can be
MAX_EXPANSION_RATIO = 500  # a table of zeros reaches about 300
RATIO_GRACE_BYTES = 64 * 2**20  # smaller content may have any ratio
MAX_MEMBERS = 2_000_000
MAX_CELL_CHARACTERS = 1_000_000
MAX_SHEET_CELLS = 200_000_000


def allowed_expansion(packed_bytes: int, ceiling: int = MAX_EXPANDED_BYTES) -> int:
    return min(ceiling, max(RATIO_GRACE_BYTES, packed_bytes * MAX_EXPANSION_RATIO))
