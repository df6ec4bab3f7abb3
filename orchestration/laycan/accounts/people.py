"""Adding and changing accounts, and issuing, checking and revoking their tokens."""

import hashlib
import re
import secrets

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError

from laycan.accounts.models import Account, Token
from laycan.accounts.roles import Role
from laycan.common import clock
from laycan.common.errors import LaycanError, WrongCall, suggestion

# ASCII alone, so that no two names can look alike on the record.
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9._@-]{0,63}")
_LONGEST_TEXT = 100
# Every request of the API asks this, and composing it anew would be a quarter of a short one's cost.
_HOLDER = """select account.* from accounts_account as account
    join accounts_token as token on token.account_id = account.id
    where token.digest = %s and token.revoked_at is null and account.is_active"""


def add(name: str, role: Role, firm: str, password: str) -> Account:
    if not _NAME.fullmatch(name):
        raise WrongCall("A name is up to 64 letters, digits and . _ @ -, and starts with a letter or digit.")
    account = Account(name=name)
    _set_role(account, role, firm)
    _set_password(account, password)
    try:
        account.save()
    except IntegrityError:
        raise LaycanError(f"There is already an account named {name}.") from None
    return account


def named(name: str) -> Account:
    if account := Account.objects.filter(name__iexact=name).first():
        return account
    hint = suggestion(name, (one.name for one in everyone())) or " `laycan user add` makes one."
    raise WrongCall(f'There is no account "{name}".{hint}')


def everyone() -> list[Account]:
    return list(Account.objects.order_by("name"))


def change(account: Account, role: Role | None = None, firm: str | None = None, is_active: bool | None = None) -> None:
    """Disabling an account also revokes its tokens, so that enabling it again revives none."""
    _set_role(account, role or Role(account.role), account.firm if firm is None else firm)
    if is_active is not None:
        account.is_active = is_active
    account.save(update_fields=["role", "firm", "is_active"])
    if not account.is_active:
        revoke(account)


def change_password(account: Account, password: str) -> None:
    """It ends the account's sessions."""
    _set_password(account, password)
    account.save(update_fields=["password"])


def issue_token(account: Account, label: str = "") -> str:
    """The token itself, which cannot be had again."""
    if not account.is_active:
        raise LaycanError(f"{account.name} is disabled.")
    token = f"laycan_{secrets.token_urlsafe(32)}"
    Token.objects.create(account=account, digest=_digest(token), label=_line(label, "label"), created_at=clock.now())
    return token


def tokens(account: Account | None = None) -> list[Token]:
    found = Token.objects.select_related("account").order_by("pk")
    return list(found.filter(account=account) if account else found)


def revoke(account: Account, number: int | None = None) -> int:
    """Revokes one of the account's tokens, or all. Returns how many."""
    live = Token.objects.filter(account=account, revoked_at=None)
    if number is None:
        return live.update(revoked_at=clock.now())
    if not live.filter(pk=number).update(revoked_at=clock.now()):
        raise WrongCall(f"{account.name} has no token {number} in force.")
    return 1


def holder(token: str) -> Account | None:
    """Whose token this is, if it is in force."""
    return next(iter(Account.objects.raw(_HOLDER, [_digest(token)])), None)


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _set_role(account: Account, role: Role, firm: str) -> None:
    account.role, account.firm = role.value, _line(firm, "firm")
    if role is Role.SUBMITTER and not account.firm:
        raise WrongCall("A submitter needs a firm: it is the source of all that they send.")


def _set_password(account: Account, password: str) -> None:
    try:
        validate_password(password, account)
    except ValidationError as error:
        raise WrongCall(" ".join(error.messages)) from None
    account.set_password(password)


def _line(text: str, what: str) -> str:
    if len(text) > _LONGEST_TEXT or not text.isprintable():
        raise WrongCall(f"A {what} is one line of at most {_LONGEST_TEXT} characters.")
    return " ".join(text.split())
