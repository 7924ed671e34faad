from rest_framework.request import Request
from rest_framework.response import Response

from bidding.api.bodies import read_body, read_query
from bidding.api.endpoint import Endpoint, operation
from bidding.api.shapes.bids import BidRequestSerializer, SeenSerializer, StandingBidSerializer
from bidding.services import standing


class StandingBid(Endpoint):
    @operation("account", "Your standing bid", StandingBidSerializer, 403)
    def get(self, request: Request) -> Response:
        return self._answer(standing.standing_bid(self.actor))

    @operation("account", "Save your standing bid", StandingBidSerializer, 409, body=BidRequestSerializer)
    def put(self, request: Request) -> Response:
        """It counts at once in each period that takes bids and has no submitted or imported bid of yours."""
        body = read_body(request, BidRequestSerializer)
        return self._answer(standing.save_standing_bid(self.actor, body["preferences"], seen=body.get("seen")))

    @operation("account", "Clear your standing bid", None, 403, 409, status=204, query=SeenSerializer)
    def delete(self, request: Request) -> Response:
        standing.clear_standing_bid(self.actor, **read_query(request, SeenSerializer))
        return Response(status=204)

    def _answer(self, own: standing.OwnStandingBid) -> Response:
        values = {
            "preferences": own.bid,
            "saved_at": own.saved_at,
            "fingerprint": own.fingerprint,
            "periods": standing.standing_uses(self.actor),
        }
        return Response(StandingBidSerializer(values).data)
