"""Choosing trips: the tests that can be put to a trip, and the `where` that combines them."""

from optimizer.preferences.criteria.catalogue import CRITERIA, Criterion
from optimizer.preferences.criteria.notation import MAX_DEPTH, MAX_TESTS, WHERE
from optimizer.preferences.criteria.where import Clause, Where, all_of, any_of, none_of

__all__ = ["CRITERIA", "MAX_DEPTH", "MAX_TESTS", "WHERE", "Clause", "Criterion", "Where", "all_of", "any_of", "none_of"]
