"""The bytes of a text file of any size, a few megabytes at a time."""

import codecs
import gzip
import io
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from efdb.errors import InputError
from efdb.tables.encoding import guessed_encoding, marked_encoding

BLOCK_BYTES = 2**23


def cut_at_lines(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The same bytes, in chunks that end with a line feed, but for the last."""
    rest = b""
    for chunk in chunks:
        if end := chunk.rfind(b"\n") + 1:
            yield rest + chunk[:end]
            rest = b""
        rest += chunk[end:]
    yield rest


def utf8_chunks(path: Path, encoding: str | None) -> Iterator[bytes]:
    """The first chunk that is not ASCII decides the encoding, by the shared reader's rules."""
    label, decoder, lines = str(path), None, 0
    for index, chunk in enumerate(raw_chunks(path)):
        if index == 0:
            encoding = encoding or marked_encoding(chunk)
            if encoding is None and b"\0" in chunk:
                raise InputError(f"{label} is not a CSV, Parquet or xlsx file.")
        if encoding is None and not chunk.isascii():
            encoding = guessed_encoding(chunk, label)
        try:
            if encoding:
                decoder = decoder or _decoder(encoding)
                chunk = decoder.decode(chunk, final=not chunk).encode()
        except UnicodeError as error:
            line = lines + chunk.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise InputError(
                f"{label}, line {line}: the text is not {encoding}. Save the file as UTF-8, or"
                " name its encoding with --encoding."
            ) from error
        lines += chunk.count(b"\n")
        if chunk:
            yield chunk if index else chunk.removeprefix(codecs.BOM_UTF8)


def _decoder(encoding: str) -> codecs.IncrementalDecoder:
    try:
        io.TextIOWrapper(io.BytesIO(), encoding)  # refuses codecs that are not for text
        return codecs.getincrementaldecoder(encoding)()
    except LookupError as error:
        raise InputError(f"'{encoding}' is not an encoding. Try utf-8 or cp1252.") from error


def raw_chunks(path: Path) -> Iterator[bytes]:
    """Unpacked, cut after a line where there is one, and with an empty chunk at the end."""
    with path.open("rb") as file:
        stream = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
        try:
            while chunk := stream.read(BLOCK_BYTES):
                yield chunk + stream.readline(2**16)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"{path} cannot be read to its end: {error}.") from error
    yield b""
