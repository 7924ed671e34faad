from datetime import date

import pytest

from bidding.demo import generate_problem
from optimizer import Settings, solve


@pytest.fixture(scope="session")
def month():
    """A generated month too large to solve exactly."""
    return generate_problem(first_day=date(2027, 3, 1), scale=0.25)


@pytest.fixture(scope="session")
def awarded(month):
    return solve(month, Settings(effort=0.05))
