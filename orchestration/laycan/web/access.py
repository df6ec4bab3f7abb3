"""What every request passes before a view sees it: TLS, size, rate, who is asking, and their role."""

import base64
import logging
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, cast

from django.conf import settings as django_settings
from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.urls import URLPattern, path
from django.views.decorators.csrf import csrf_protect

from laycan import settings
from laycan.accounts import people
from laycan.accounts.models import Account
from laycan.accounts.roles import Roles, refusal
from laycan.common.errors import LaycanError, WrongCall
from laycan.web.limits import BODY_BYTES, MEGABYTE
from laycan.web.visit import Visit, link

View = Callable[..., HttpResponse]
# In place of the roles of a route that needs no account.
ANYONE = None

_POLICY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_LOG = logging.getLogger(__name__)


class Turndown(LaycanError):
    """A refusal with its own HTTP status."""

    def __init__(self, status: int, message: str, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(message)
        self.status, self.headers = status, headers or {}


def too_many(seconds: int, what: str) -> Turndown:
    return Turndown(429, f"Too many {what}. Try again in {seconds:,} s.", {"Retry-After": str(seconds)})


def status_of(error: LaycanError) -> int:
    return error.status if isinstance(error, Turndown) else 400 if isinstance(error, WrongCall) else 409


def front_door(answer: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Middleware, so that it covers errors and unknown addresses too."""

    def guarded(request: HttpRequest) -> HttpResponse:
        if django_settings.LAYCAN_NEEDS_TLS and not request.is_secure():
            response = _plain(403, "This server answers only over TLS. A proxy must send X-Forwarded-Proto: https.")
        elif not _is_our_name(request):
            response = _plain(400, "This server does not go by that name. Start it with --name HOST.")
        else:
            response = answer(request)
        response.headers["Content-Security-Policy"] = _POLICY
        response.headers["X-Frame-Options"] = "DENY"
        response.headers["Content-Length"] = len(response.content)
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    return guarded


def route(address: str, view: View, name: str, **roles_by_method: Roles | None) -> URLPattern:
    """The only way to make a route, so none lacks its roles. Pages that change anything need Django's CSRF token."""

    def show(request: HttpRequest, visit: Visit, **parts: Any) -> HttpResponse:
        return view(visit, **parts)

    protected: View = show if address.startswith("api/") else csrf_protect(show)

    def admit(request: HttpRequest, **parts: Any) -> HttpResponse:
        visit = Visit(request, django_settings.LAYCAN_SERVICES, None)
        method = "GET" if request.method == "HEAD" else request.method or ""
        try:
            visit.caller = _caller(request, method)
            _check_rate(visit)
            if method not in roles_by_method:
                raise Turndown(405, "This address does not take that method.", {"Allow": ", ".join(roles_by_method)})
            if (allowed := roles_by_method[method]) is not ANYONE:
                if not visit.caller:
                    return _ask_who(visit)
                if visit.caller.role not in allowed:
                    raise Turndown(403, refusal(visit.caller.name, visit.caller.role, allowed))
            _check_size(visit, is_upload=name == "upload")
            response = protected(request, visit, **parts)
        except LaycanError as error:
            return _refused(visit, error)
        if visit.is_post:
            _LOG.info("%s %s POST %r %s", visit.address, visit.caller or "-", request.path, response.status_code)
        return response

    return path(address, admit, name=name)


def forged(request: HttpRequest, reason: str = "") -> HttpResponse:
    return _failed(request, 403, "This form is out of date or came from another site. Load its page again.")


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _failed(request, 400, "The request cannot be read.")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _failed(request, 404, "There is nothing at this address.")


def server_error(request: HttpRequest) -> HttpResponse:
    return _failed(request, 500, "Something went wrong in the server. Its log has the details.")


def _failed(request: HttpRequest, status: int, message: str) -> HttpResponse:
    return _refused(Visit(request, django_settings.LAYCAN_SERVICES, None), Turndown(status, message))


def _plain(status: int, message: str) -> HttpResponse:
    return HttpResponse(message, "text/plain; charset=utf-8", status)


def _is_our_name(request: HttpRequest) -> bool:
    with suppress(DisallowedHost):
        return bool(request.get_host())
    return False


def _is_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def _caller(request: HttpRequest, method: str) -> Account | None:
    """A token or a session will do for reading. The API is changed only with a token, and pages only in a session."""
    header = request.headers.get("Authorization")
    if header and (_is_api(request) or method == "GET") and (account := people.holder(_token(header))):
        return account
    if _is_api(request) and (header or method != "GET"):
        return None
    return cast(Account, request.user) if request.user.is_authenticated else None


def _token(header: str) -> str:
    scheme, _, given = header.partition(" ")
    if scheme.lower() == "basic":
        with suppress(ValueError):
            return base64.b64decode(given).decode().partition(":")[2]
    return given.strip() if scheme.lower() == "bearer" else ""


def _check_rate(visit: Visit) -> None:
    services = visit.services
    if wait := services.by_account.take(visit.caller.pk) if visit.caller else services.by_address.take(visit.address):
        raise too_many(wait, "requests")


def _check_size(visit: Visit, is_upload: bool) -> None:
    if not visit.is_post:
        return
    if "Transfer-Encoding" in visit.request.headers:
        raise Turndown(411, "Send the request with a Content-Length.")
    most = settings.load(visit.home).server.upload_megabytes * MEGABYTE if is_upload else BODY_BYTES
    if int(visit.request.META.get("CONTENT_LENGTH") or 0) > most:
        raise Turndown(413, f"The request is over the limit of {most // MEGABYTE:,} MB. Nothing was taken.")


def _ask_who(visit: Visit) -> HttpResponse:
    if _is_api(visit.request):
        # Excel sends its password only once it has been challenged for one.
        challenge = {"WWW-Authenticate": 'Basic realm="Laycan", Bearer realm="Laycan"'}
        raise Turndown(401, "Send a token that is in force: as a Bearer token, or as a Basic password.", challenge)
    wanted = visit.request.get_full_path()
    return HttpResponseRedirect(link("sign-in", next=None if visit.is_post or wanted == "/" else wanted))


def _refused(visit: Visit, error: LaycanError) -> HttpResponse:
    status, message = status_of(error), visit.without_paths(error)
    if _is_api(visit.request):
        response: HttpResponse = JsonResponse({"error": message}, status=status)
    else:
        response = visit.page("error", status, message=visit.worded(error), code=status)
    for name, value in error.headers.items() if isinstance(error, Turndown) else ():
        response.headers[name] = value
    return response
