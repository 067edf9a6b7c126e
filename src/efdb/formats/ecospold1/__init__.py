"""ecospold1, in which ecoinvent 2, BAFU and older US LCI releases come."""
