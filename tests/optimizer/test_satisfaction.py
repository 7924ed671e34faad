from contextlib import closing
from dataclasses import replace

import numpy as np

from optimizer import SatisfactionAward, Settings, rebuild, solve, summarise
from optimizer.award.crew import Crew
from optimizer.award.pace import Pace
from optimizer.columns.tariff import Tariff
from tests.optimizer.exact import satisfaction_optimum
from tests.optimizer.small import random_problem


def test_small_periods_are_awarded_exactly_and_proven_so():
    for seed in range(25):
        problem = random_problem(seed, satisfaction=True, trips=8)
        result = solve(problem, Settings(effort=0.1))
        assert result.summary.objective == result.bound == satisfaction_optimum(problem), seed


def test_any_prices_give_a_true_bound():
    for seed in range(15):
        problem = random_problem(seed, satisfaction=True, trips=7)
        tariff, optimum = Tariff(problem, problem.award, Crew(problem)), satisfaction_optimum(problem)
        with closing(Pace(Settings())) as pace:
            for spread in (10, 300, 10_000):
                prices = np.random.default_rng(seed).normal(0, spread, len(tariff.demand))
                assert tariff.bound(prices, pace).objective >= optimum


def test_a_month_with_shared_trips_and_languages_comes_near_its_bound(month):
    trips = tuple(
        replace(trip, seats=2, languages=frozenset(["fr"] * (number % 5 == 0)))
        for number, trip in enumerate(month.timetable.trips[::2])
    )
    rules = replace(month.timetable.rules, min_credit=0)
    crew = tuple(replace(each, languages=frozenset(["fr"] * (rank % 2))) for rank, each in enumerate(month.crew))
    terms = SatisfactionAward(open_seat_penalty=5000, language_penalty=500)
    problem = replace(month, timetable=replace(month.timetable, trips=trips, rules=rules), crew=crew, award=terms)

    result = solve(problem, Settings(effort=0.5))

    assert (result.summary.open_seats, result.summary.missing_languages) == (0, 0)
    assert summarise(problem, rebuild(problem, None)).objective < result.summary.objective <= result.bound
    assert result.summary.objective > 0.93 * result.bound
    again = solve(problem, Settings(effort=0.02, seed=1), previous=result.roster)
    assert again.summary.objective > result.summary.objective or again.roster == result.roster
