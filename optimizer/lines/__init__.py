"""One person's line: the bid matrix, the ordinal line and the exact search."""
