from django.contrib.admin.forms import AdminAuthenticationForm
from django.core.exceptions import ValidationError

from accounts.models import User


class LoginForm(AdminAuthenticationForm):
    def confirm_login_allowed(self, user: User) -> None:
        """Only someone who gave the right password gets this far, and so may be told the cause."""
        if not user.is_staff:
            message = "Your password is right, but you are in no family. Ask an editor to add you."
            raise ValidationError(message, code="no_family")
        super().confirm_login_allowed(user)
