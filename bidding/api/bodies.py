"""Request bodies. Nothing in one is passed over: a misspelt key must not submit a different bid."""

from collections.abc import Mapping
from typing import IO, Any

from rest_framework import serializers
from rest_framework.exceptions import ParseError
from rest_framework.parsers import BaseParser
from rest_framework.request import Request

from bidding.api.errors import refusal
from bidding.formats.strict_json import parse_json, repeated_keys
from optimizer import InputError

MAX_BODY_BYTES = 2**20


class StrictJsonParser(BaseParser):
    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> dict[str, Any]:
        body = stream.read(MAX_BODY_BYTES + 1)
        if len(body) > MAX_BODY_BYTES:
            raise refusal(413, f"The body is larger than the limit of {MAX_BODY_BYTES // 2**20} MB.")
        try:
            document = parse_json(body.decode("utf-8-sig"))
        except UnicodeDecodeError:
            raise ParseError("The body is not UTF-8.") from None
        except InputError as error:
            raise ParseError(f"The body {error}.") from None
        if not isinstance(document, dict):
            raise ParseError("The body must be a JSON object.")
        if repeated := repeated_keys(document):
            raise ParseError(f"The key {repeated[0]!r} is repeated.")
        return document


def read_query(request: Request, shape: type[serializers.Serializer[Any]]) -> dict[str, Any]:
    serializer = shape(data=request.query_params.dict())
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


def read_body(request: Request, shape: type[serializers.Serializer[Any]]) -> dict[str, Any]:
    # Django takes a chunked body for an empty one, unless the server has measured it.
    if "Transfer-Encoding" in request.headers and not request.headers.get("Content-Length"):
        raise refusal(411, "Send the body with a Content-Length.")
    serializer = shape(data=request.data)
    if unknown := [key for key in request.data if key not in serializer.fields]:
        raise ParseError(f"The key {unknown[0]!r} is not one of: {', '.join(serializer.fields)}.")
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
