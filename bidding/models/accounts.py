from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.hashers import make_password
from django.db import models

MAX_USERNAME_LENGTH = 150


class UserManager(BaseUserManager["User"]):
    def create_superuser(self, username: str, password: str | None = None) -> "User":
        """For Django's `createsuperuser`."""
        return self.create(username=username, password=make_password(password), role=User.Role.ADMIN)


class User(AbstractBaseUser):
    """A crew member's username is their employee number."""

    class Role(models.TextChoices):
        CREW = "crew"
        SCHEDULER = "scheduler"
        ADMIN = "admin"

    username = models.CharField(max_length=MAX_USERNAME_LENGTH, unique=True)
    name = models.TextField(blank=True)
    email = models.TextField(blank=True)
    role = models.CharField(max_length=20, choices=Role, default=Role.CREW)
    is_active = models.BooleanField(default=True)
    #: Its password is public, so it can sign in only while the portal runs as a demo.
    is_demo = models.BooleanField(default=False)
    wants_mail = models.BooleanField(default=False)
    #: SHA-256 of the token in the calendar feed's address, or empty with no feed. The token itself is not kept.
    feed_digest = models.CharField(max_length=64, blank=True, db_index=True)

    objects = UserManager()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.username

    @property
    def is_admin(self) -> bool:
        return self.role == self.Role.ADMIN

    @property
    def can_schedule(self) -> bool:
        return self.role in (self.Role.SCHEDULER, self.Role.ADMIN)
