from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from django import forms

from bidding.formats.moments import Calendar
from bidding.forms.controls import as_sentence
from bidding.models import Period
from optimizer import InputError


class DeadlineForm(forms.Form):
    closes_at = forms.CharField(
        required=False,
        widget=forms.TextInput({"type": "datetime-local"}),
        help_text="Leave it empty to keep bidding open until an admin closes it.",
    )

    def __init__(self, period: Period, data: Any = None) -> None:
        self._zone = ZoneInfo(period.time_zone)
        now_set = f"{period.closes_at.astimezone(self._zone):%Y-%m-%dT%H:%M}" if period.closes_at else ""
        super().__init__(data, initial={"closes_at": now_set})
        self.fields["closes_at"].label = f"Bids close, in {period.time_zone}"

    def clean_closes_at(self) -> datetime | None:
        text = self.cleaned_data["closes_at"]
        try:
            return Calendar(self._zone).moment(text) if text else None
        except InputError as error:
            raise forms.ValidationError(as_sentence(str(error))) from None
