from rest_framework.request import Request
from rest_framework.response import Response

from bidding.api.bodies import read_body
from bidding.api.endpoint import Endpoint, operation
from bidding.api.shapes.bids import (
    DraftRequestSerializer,
    OwnBidSerializer,
    PreviewRequestSerializer,
    SubmissionSerializer,
    SubmitRequestSerializer,
)
from bidding.api.shapes.lines import (
    LineChangeSerializer,
    OwnLineSerializer,
    PreviewSerializer,
    held_values,
    preview_values,
)
from bidding.services import bids, lines


class OwnBid(Endpoint):
    @operation("bidding", "Your bid and your draft", OwnBidSerializer, 403, 404)
    def get(self, request: Request, period_id: int) -> Response:
        return Response(OwnBidSerializer(bids.own_bid(self.actor, self.period)).data)


class Draft(Endpoint):
    @operation("bidding", "Save your draft", OwnBidSerializer, 404, 409, body=DraftRequestSerializer)
    def put(self, request: Request, period_id: int) -> Response:
        """A draft does not count until it is submitted."""
        body = read_body(request, DraftRequestSerializer)
        own = bids.save_draft(self.actor, self.period, body["preferences"], seen=body.get("seen"))
        return Response(OwnBidSerializer(own).data)

    @operation("bidding", "Discard your draft", None, 403, 404, 409, status=204)
    def delete(self, request: Request, period_id: int) -> Response:
        bids.discard_draft(self.actor, self.period)
        return Response(status=204)


class Preview(Endpoint):
    @operation("bidding", "Preview a bid's line", PreviewSerializer, 404, 409, body=PreviewRequestSerializer)
    def post(self, request: Request, period_id: int) -> Response:
        """Nothing is stored."""
        bid = read_body(request, PreviewRequestSerializer).get("preferences")
        if bid is None:
            bid = bids.own_bid(self.actor, self.period).working
        return Response(PreviewSerializer(preview_values(bid, lines.preview_bid(self.actor, self.period, bid))).data)


class Submissions(Endpoint):
    @operation("bidding", "Your receipts, newest first", SubmissionSerializer(many=True), 403, 404)
    def get(self, request: Request, period_id: int) -> Response:
        return self.page(bids.own_receipts(self.actor, self.period), SubmissionSerializer)

    @operation("bidding", "Submit a bid", SubmissionSerializer, 404, 409, status=201, body=SubmitRequestSerializer)
    def post(self, request: Request, period_id: int) -> Response:
        """Safe to repeat: the same bid twice running gets the same receipt. Your line follows in a moment."""
        body = read_body(request, SubmitRequestSerializer)
        submission = bids.submit_bid(self.actor, self.period, body.get("preferences"), seen=body.get("seen"))
        return Response(SubmissionSerializer(submission).data, status=201)


class OwnLine(Endpoint):
    @operation("bidding", "The line that you hold", OwnLineSerializer, 403, 404, 409)
    def get(self, request: Request, period_id: int) -> Response:
        held = lines.own_line(self.actor, self.period)
        pending = held.member.bid != bids.own_bid(self.actor, self.period).submitted
        return Response(OwnLineSerializer(held_values(held) | {"pending": pending}).data)


class LineChanges(Endpoint):
    @operation("bidding", "How your line changed, newest first", LineChangeSerializer(many=True), 403, 404)
    def get(self, request: Request, period_id: int) -> Response:
        return self.page(lines.own_changes(self.actor, self.period), LineChangeSerializer)
