"""Tables of scores per unit of an item, as suppliers and agencies publish them."""
