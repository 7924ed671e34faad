from typing import Any

from django.conf import settings
from django.contrib.auth.views import LoginView

from bidding.forms.accounts import SignInForm
from bidding.services import demo


class SignInView(LoginView):
    form_class = SignInForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        shown = {"demo_sign_ins": demo.demo_sign_ins(), "demo_password": demo.PASSWORD} if settings.DEMO else {}
        return super().get_context_data(**kwargs) | shown
