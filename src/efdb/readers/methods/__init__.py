"""Methods and factor sets as their authors publish them."""

from efdb.readers.reader import Reader

READERS: list[Reader] = []
