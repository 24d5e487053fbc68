from typing import Any

from django.contrib.auth import forms
from django.utils.translation import gettext as _


def _password_help() -> str:
    return _("At least 8 characters, and not a common password.")


class AccountForm(forms.UserCreationForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].help_text = _("A short name or an email address, with no spaces.")
        self.fields["password1"].help_text = _password_help()
        self.fields["password2"].help_text = ""


class FirstAccountForm(AccountForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instance.is_superuser = True


class PasswordResetForm(forms.SetPasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = _password_help()
        self.fields["new_password2"].help_text = ""


class PasswordChangeForm(forms.PasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = _password_help()
        self.fields["new_password2"].help_text = ""
