import html
import re

import pytest
from django.urls import reverse

from bidding.services import bids

HTMX = {"HX-Request": "true"}


class Tab:
    """One browser tab, which sends back what its page last showed."""

    def __init__(self, client, user, period):
        self.client, self.user, self.period = client, user, period
        self.get()

    def _show(self, response):
        self.status, self.text = response.status_code, response.text
        return self.text

    def get(self, route="bid", *args, **query):
        return self._show(self.client.get(reverse(route, args=[self.period.pk, *args]), query, follow=True))

    def follow(self, link_id):
        address = re.search(rf'id="{link_id}"[^>]* href="([^"]+)"', self.text)[1]
        return self._show(self.client.get(html.unescape(address), follow=True))

    def post(self, route, *args, headers=None, query=None, **data):
        url = reverse(route, args=[self.period.pk, *args], query=query)
        guards = dict(re.findall(r'name="(seen|shown_line)" value="([^"]*)"', self.text))
        return self._show(self.client.post(url, guards | data, follow=True, headers=headers))

    def edit(self, route, **data):
        """As the page's script does."""
        return self.post(route, headers=HTMX, **data)

    def poll(self):
        return self.client.get(html.unescape(re.search(r'hx-get="([^"]+)"', self.text)[1]), headers=HTMX)

    @property
    def words(self):
        return " ".join(html.unescape(re.sub("<[^>]*>", " ", self.text)).split())

    @property
    def working(self):
        return bids.own_bid(self.user, self.period).working

    def trips(self):
        return re.findall(r'id="trip-(\w+)/', self.text)


@pytest.fixture
def tab_of(signed_in):
    return lambda user, period: Tab(signed_in(user), user, period)


@pytest.fixture
def page(period, crew, tab_of):
    """The third crew member's."""
    return tab_of(crew[2], period)
