"""Folders, zip files and tar files behind one interface. Nothing is ever unpacked to disk."""

import io
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import IO

import pyarrow as pa

from efdb.errors import InputError
from efdb.tables import limits

# RuntimeError is what zipfile raises for a password or an unknown compression.
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, OSError, RuntimeError)
_SMALL_BYTES, _KEPT_BYTES = 2**23, 2**28
_QUICK = pa.Codec("lz4_raw")


class Archive:
    """Members have relative names with forward slashes. Hidden files are left out."""

    def __init__(self, path: Path) -> None:
        self.path = path

    @cached_property
    def names(self) -> list[str]:
        """In stored order, which is the quick order in which to read a tar file."""
        with self._reporting_damage():
            sizes = self._sizes
        return list(sizes)

    @cached_property
    def folders(self) -> dict[str, list[str]]:
        """The names, under the folder that each is in."""
        folders: dict[str, list[str]] = {}
        for name in self.names:
            folders.setdefault(name.rpartition("/")[0], []).append(name)
        return folders

    @contextmanager
    def open(self, name: str) -> Iterator[IO[bytes]]:
        """Stream one member."""
        if name not in self._sizes:
            raise InputError(f"{self.path} has no file {name}.")
        with self._reporting_damage(), self._open(name) as stream:
            yield stream

    def read(self, name: str) -> bytes:
        if self._sizes.get(name, 0) > limits.MAX_BYTES_IN_MEMORY:
            raise InputError(f"{self.label(name)} is larger than the limit of 2 GB for one file.")
        with self.open(name) as stream:
            return stream.read()

    def members(self, wanted: Callable[[str], bool]) -> Iterator[tuple[str, bytes]]:
        """The wanted members, one at a time, in a single pass."""
        return ((name, self.read(name)) for name in self.names if wanted(name))

    def label(self, name: str) -> str:
        return f"{self.path}/{name}"

    def close(self) -> None:
        """Release the file, if one is held."""

    @cached_property
    def _sizes(self) -> dict[str, int]:
        allowed = limits.allowed_expansion(self.path.stat().st_size)
        sizes, total = {}, 0
        with self._reporting_damage():
            for count, (name, size) in enumerate(self._entries()):
                total += size
                if count > limits.MAX_MEMBERS or (total > allowed and self.path.is_file()):
                    raise InputError(
                        f"{self.path} unpacks past the limit of {allowed // 2**20:,} MB or"
                        f" {limits.MAX_MEMBERS:,} files. If you trust it, unpack it yourself and"
                        " ingest the folder."
                    )
                parts = [part for part in name.split("/") if part != "."]
                if name.startswith("/") or ".." in parts:
                    raise InputError(f"{self.path} has a path that leads outside it: {name}.")
                if not any(part.startswith((".", "~$", "__MACOSX")) for part in parts):
                    sizes[name] = size
        return sizes

    def _entries(self) -> Iterator[tuple[str, int]]:
        for path in sorted(self.path.rglob("*")):
            if path.is_file():
                yield path.relative_to(self.path).as_posix(), path.stat().st_size

    def _open(self, name: str) -> IO[bytes]:
        return (self.path / name).open("rb")

    @contextmanager
    def _reporting_damage(self) -> Iterator[None]:
        try:
            yield
        except _DAMAGE as error:
            raise InputError(f"{self.path} is damaged or cannot be read: {error}.") from error


def _plain(name: str) -> str:
    return name.replace("\\", "/").removeprefix("./")


class _Zip(Archive):
    @cached_property
    def _file(self) -> zipfile.ZipFile:
        return zipfile.ZipFile(self.path)

    @cached_property
    def _infos(self) -> dict[str, zipfile.ZipInfo]:
        return {_plain(i.filename): i for i in self._file.infolist() if not i.is_dir()}

    def _entries(self) -> Iterator[tuple[str, int]]:
        return ((name, info.file_size) for name, info in self._infos.items())

    def _open(self, name: str) -> IO[bytes]:
        return self._file.open(self._infos[name])

    def close(self) -> None:
        if "_file" in self.__dict__:
            self._file.close()


class _Tar(Archive):
    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self._file = tarfile.open(path)  # noqa: SIM115 (closed in close)
        self._infos: dict[str, tarfile.TarInfo] = {}
        self._kept: dict[str, bytes] = {}

    def _entries(self) -> Iterator[tuple[str, int]]:
        """A packed tar file is unpacked from its start for each step back, so its small members
        are kept as they pass."""
        room = _KEPT_BYTES
        for info in self._file:
            if info.isfile():  # not links, which could point anywhere
                self._infos[name := _plain(info.name)] = info
                self._kept.pop(name, None)
                yield name, info.size
                if room > 0 and 0 < info.size < _SMALL_BYTES:
                    packed = _QUICK.compress(self._open(name).read(), asbytes=True)
                    self._kept[name], room = packed, room - len(packed)

    def read(self, name: str) -> bytes:
        if name not in self._kept:
            return super().read(name)
        return _QUICK.decompress(self._kept[name], self._infos[name].size, asbytes=True)

    def _open(self, name: str) -> IO[bytes]:
        if name in self._kept:
            return io.BytesIO(self.read(name))
        stream = self._file.extractfile(self._infos[name])
        assert stream is not None
        return stream

    def close(self) -> None:
        self._file.close()


def open_archive(path: Path) -> Archive | None:
    """The folder, zip or tar at `path`; None for any other file."""
    if path.is_dir():
        return Archive(path)
    with path.open("rb") as stream:
        if stream.read(2) == b"PK" and zipfile.is_zipfile(path):
            return _Zip(path)
    try:
        return _Tar(path)
    except _DAMAGE:
        return None
