"""A request that the app does not carry out, with the reason for the user."""

from http import HTTPStatus

from leanstruct.core import Text


class Refusal(Exception):
    def __init__(self, reason: Text, status: HTTPStatus = HTTPStatus.BAD_REQUEST, **fields: object) -> None:
        self.reason, self.status = reason.format(**fields), status
        super().__init__(self.reason.en)
