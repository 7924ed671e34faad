from pathlib import Path

from bidding.formats.award_files import LINES, lines_csv
from bidding.formats.case_writer import case_texts
from bidding.formats.disk import write_files
from bidding.models import Period
from bidding.services.errors import ConflictError, NotFoundError
from bidding.services.problems import awards_of, current_problem, problem_of


def export_period(name: str, folder: Path) -> Period:
    """Write the period as a case, with its latest roster and the bids that the roster was built from."""
    period = Period.objects.select_related("roster").filter(name=name).first() if name.isprintable() else None
    if period is None:
        known = ", ".join(Period.objects.values_list("name", flat=True)[:20]) or "none yet"
        raise NotFoundError(f"There is no period named {name!r}. The periods are: {known}.")
    if period.roster:
        texts = case_texts(problem_of(period.roster)) | {LINES: lines_csv(awards_of(period.roster))}
    elif (folder / LINES).exists():
        raise ConflictError(f"{period} has no roster yet, and {folder / LINES} would pass for one; use another folder.")
    else:
        texts = case_texts(current_problem(period))
    write_files(folder, texts)
    return period
