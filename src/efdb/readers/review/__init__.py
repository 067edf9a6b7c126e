"""Other tools' mapping formats, and the review workbook."""

from efdb.readers.reader import Reader

READERS: list[Reader] = []
