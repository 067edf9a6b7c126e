"""Other tools' mapping formats, and the review workbook."""

from efdb.readers.reader import Reader
from efdb.readers.review import openlca, randonneur, workbook

READERS: list[Reader] = [workbook.READER, openlca.READER, randonneur.READER]
