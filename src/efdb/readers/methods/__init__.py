"""Methods and factor sets as their authors publish them."""

from efdb.readers.methods import factors, recipe, traci
from efdb.readers.reader import Reader

READERS: list[Reader] = [recipe.READER, traci.READER, factors.READER]
