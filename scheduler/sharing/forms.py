from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from scheduler.models import Access, Plan


class AccountInvitationForm(forms.Form):
    note = forms.CharField(
        label=_("Who it is for"), max_length=100, required=False, widget=forms.TextInput({"dir": "auto"})
    )


class AccessForm(forms.Form):
    access = forms.TypedChoiceField(label=_("Access"), choices=Access.choices, coerce=Access)

    def __init__(self, data: Any = None, *args: Any, plan: Plan | None = None, **kwargs: Any) -> None:
        super().__init__(data, *args, **kwargs)
        field: Any = self.fields["access"]
        field.choices = [one for one in Access.choices if one[0] != Access.COVER or not plan or plan.profile.taught]
        self.choices = field.choices


class InvitationForm(AccessForm, AccountInvitationForm):
    pass
