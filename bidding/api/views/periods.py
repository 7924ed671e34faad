from rest_framework.request import Request
from rest_framework.response import Response

from bidding.api.bodies import read_body, read_query
from bidding.api.endpoint import Endpoint, operation
from bidding.api.shapes import periods as shapes
from bidding.services import access, lines, periods
from bidding.services.problems import package_of
from optimizer import SeniorityAward


class Periods(Endpoint):
    @operation("periods", "The periods that you can see", shapes.PeriodSerializer(many=True))
    def get(self, request: Request) -> Response:
        return self.page(access.visible_periods(self.actor), shapes.PeriodSerializer)


class PeriodDetail(Endpoint):
    @operation("periods", "A period, with its rules", shapes.PeriodDetailSerializer, 404)
    def get(self, request: Request, period_id: int) -> Response:
        package = package_of(self.period)
        values = dict(shapes.PeriodSerializer(self.period).data) | {
            "award": "seniority" if isinstance(package.award, SeniorityAward) else "satisfaction",
            "rules": package.timetable.rules,
            "coverage": package.award,
            "reserve": package.reserve,
        }
        return Response(shapes.PeriodDetailSerializer(values).data)


class Trips(Endpoint):
    @operation(
        "periods",
        "A period's trips, by report time",
        shapes.OfferedTripSerializer(many=True),
        404,
        query=shapes.TripQuerySerializer,
    )
    def get(self, request: Request, period_id: int) -> Response:
        day = read_query(request, shapes.TripQuerySerializer).get("day")
        trips = [trip for trip in package_of(self.period).timetable.trips if day in (None, trip.report.date())]
        taken = None if self.actor.can_schedule else lines.held_by_seniors(self.actor, self.period)
        return self.page(trips, shapes.OfferedTripSerializer, taken=taken)


class Open(Endpoint):
    @operation("steps", "Open for bids", shapes.PeriodSerializer, 403, 404, 409)
    def post(self, request: Request, period_id: int) -> Response:
        """A first roster is then built from the imported and standing bids."""
        return Response(shapes.PeriodSerializer(periods.open_period(self.actor, self.period)).data)


class Deadline(Endpoint):
    @operation("steps", "Set the deadline", shapes.PeriodSerializer, 404, 409, body=shapes.DeadlineSerializer)
    def put(self, request: Request, period_id: int) -> Response:
        """The period then closes by the clock."""
        closes_at = read_body(request, shapes.DeadlineSerializer)["closes_at"]
        return Response(shapes.PeriodSerializer(periods.set_deadline(self.actor, self.period, closes_at)).data)


class Close(Endpoint):
    @operation("steps", "Close bidding", shapes.PeriodSerializer, 403, 404, 409)
    def post(self, request: Request, period_id: int) -> Response:
        """The state is `awarded` at once if the tentative roster holds every bid, or else after the final run."""
        return Response(shapes.PeriodSerializer(periods.close_period(self.actor, self.period)).data)


class Publish(Endpoint):
    @operation("steps", "Publish the award", shapes.PeriodSerializer, 403, 404, 409)
    def post(self, request: Request, period_id: int) -> Response:
        return Response(shapes.PeriodSerializer(periods.publish_period(self.actor, self.period)).data)
