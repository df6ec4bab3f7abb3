"""One request, with who makes it, as the views see it."""

from dataclasses import dataclass
from datetime import date
from os import environ
from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse

from laycan.accounts import roles
from laycan.accounts.models import Account
from laycan.common import clock
from laycan.common.errors import WrongCall
from laycan.home import Home
from laycan.record.wording import required
from laycan.web.advice import for_a_page
from laycan.web.services import Services

LONGEST_REASON = 1_000
_YEARS = range(1900, 2200)
_RIGHTS = {
    "read": roles.MAY_READ,
    "submit": roles.MAY_SUBMIT,
    "assess": roles.MAY_ASSESS,
    "approve": roles.MAY_APPROVE,
    "administer": roles.MAY_ADMINISTER,
}


def link(route: str, *parts: object, **query: object) -> str:
    given = {name: value for name, value in query.items() if value is not None}
    return reverse(route, args=[str(part) for part in parts]) + (f"?{urlencode(given)}" if given else "")


def as_day(text: str, name: str) -> date:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        day = date.min
    if day.year not in _YEARS:
        raise WrongCall(f'{name}: "{text[:40]}" is not a date like 2024-05-14.')
    return day


@dataclass
class Visit:
    request: HttpRequest
    services: Services
    caller: Account | None

    @property
    def home(self) -> Home:
        return self.services.home

    @property
    def account(self) -> Account:
        """For routes that need a role."""
        assert self.caller
        return self.caller

    @property
    def may(self) -> dict[str, bool]:
        return {right: bool(self.caller and self.caller.role in allowed) for right, allowed in _RIGHTS.items()}

    @property
    def is_post(self) -> bool:
        return self.request.method == "POST"

    @property
    def address(self) -> str:
        return str(self.request.META.get("REMOTE_ADDR", ""))

    def asked(self, name: str) -> str:
        return self.request.GET.get(name, "").strip()

    def posted(self, name: str) -> str:
        return self.request.POST.get(name, "").strip()

    def day(self, name: str) -> date | None:
        return as_day(text, name) if (text := self.asked(name)) else None

    def number(self, name: str) -> int:
        if not ((text := self.posted(name)).isdecimal() and len(text) < 10):
            raise WrongCall(f"{name} is a whole number.")
        return int(text)

    def reason(self) -> str:
        if len(text := self.posted("reason")) > LONGEST_REASON:
            raise WrongCall(f"A reason has at most {LONGEST_REASON:,} characters.")
        return required(text, "The reason")

    def without_paths(self, message: object) -> str:
        return str(message).replace(f"{self.home.root}/", "").replace(str(self.home.root), "the home")

    def worded(self, message: object) -> str:
        """A workflow's message as a page shows it."""
        return for_a_page(self.without_paths(message))

    def page(self, template: str, status: int = 200, **context: Any) -> HttpResponse:
        around = {
            "me": self.caller,
            "may": self.may,
            "here": self.request.resolver_match and self.request.resolver_match.url_name,
            "now": clock.now(),
            "is_rehearsal": bool(environ.get(clock.VARIABLE)),
            "is_simulated": self.home.is_simulated,
            "posted": self.request.POST if status >= 400 and context.get("fault") else {},
        }
        return render(self.request, f"{template}.html", around | context, status=status)

    def go(self, address: str, *news: str, needs_a_person: bool = False) -> HttpResponse:
        """Redirects after a change, with what to tell the person."""
        if news:
            level = messages.WARNING if needs_a_person else messages.SUCCESS
            messages.add_message(self.request, level, self.worded("\n".join(news)))
        return HttpResponseRedirect(address, status=303)
