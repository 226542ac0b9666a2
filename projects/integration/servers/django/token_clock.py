"""The time that tokens are issued and checked by, which a test can put forward."""

from datetime import datetime, timedelta

import jwt.api_jwt
import rest_framework_simplejwt.utils


class TokenClock(datetime):
    ahead = timedelta()

    @classmethod
    def now(cls, tz=None):
        return datetime.now(tz) + cls.ahead

    @classmethod
    def utcnow(cls):
        return datetime.utcnow() + cls.ahead


jwt.api_jwt.datetime = rest_framework_simplejwt.utils.datetime = TokenClock
