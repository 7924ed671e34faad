"""Accounts begin without a password; their owners choose one through a link."""

from collections.abc import Sequence

from django.contrib.auth.hashers import make_password
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from bidding.models import Period, User
from bidding.models.accounts import MAX_USERNAME_LENGTH
from bidding.services.access import require_admin, require_employee
from optimizer import CrewMember, InputError
from optimizer.preferences.values import naming


def crew_accounts(crew: Sequence[CrewMember]) -> dict[str, User]:
    """Each employee's account, made if need be. An existing account only gains an address that it lacked."""
    usernames = {member.employee: _username(member.employee) for member in crew}
    if len(set(usernames.values())) < len(usernames):
        raise InputError("Two employee numbers differ only in the form of their characters, so would share a sign-in.")
    User.objects.bulk_create(
        (User(username=usernames[member.employee], name=member.name, password=make_password(None)) for member in crew),
        ignore_conflicts=True,
    )
    by_username = User.objects.in_bulk(usernames.values(), field_name="username")
    accounts = {employee: by_username[username] for employee, username in usernames.items()}
    addressed = []
    for member in crew:
        account = accounts[member.employee]
        if account.role != User.Role.CREW:
            raise InputError(f"Employee {member.employee} cannot be imported: that is the username of a staff account.")
        if member.email and not account.email:
            with naming(f"employee {member.employee}"):
                account.email = _address(member.email)
            addressed.append(account)
    User.objects.bulk_update(addressed, ["email"])
    return accounts


@transaction.atomic
def invite(username: str, *, role: str | None = None, email: str | None = None) -> User:
    """Find an account, or with `role` make one."""
    username = _username(username)
    account = User.objects.filter(username=username).first()
    if account is None:
        if role is None:
            raise InputError(f"There is no account {username!r}. Give a role to make one; crew come with an import.")
        account = User(username=username, role=role, password=make_password(None))
    elif role not in (None, account.role):
        raise InputError(f"{username!r} already exists, with the role {account.role}.")
    if email is not None:
        account.email = _address(email)
    account.save()
    return account


def crew_password_path(actor: User, period: Period, employee: str) -> str:
    require_admin(actor)
    require_employee(period, employee)
    return password_path(period.bidders.get(employee=employee).user)


def password_path(account: User) -> str:
    """Where the owner can choose a password. It works once, and for PASSWORD_RESET_TIMEOUT."""
    uid = urlsafe_base64_encode(str(account.pk).encode())
    return reverse("password_reset_confirm", args=[uid, default_token_generator.make_token(account)])


def _username(text: str) -> str:
    username = User.normalize_username(text.strip())
    if not (0 < len(username) <= MAX_USERNAME_LENGTH and username.isprintable()):
        raise InputError(f"{text[:40]!r} cannot be a username: use 1 to {MAX_USERNAME_LENGTH} printable characters.")
    return username


def _address(email: str) -> str:
    try:
        validate_email(email)
    except ValidationError:
        raise InputError(f"{email!r} is not an email address.") from None
    return email
