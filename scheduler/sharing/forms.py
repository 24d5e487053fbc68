from django import forms
from django.utils.translation import gettext_lazy as _

from scheduler.models import Access


class AccountInvitationForm(forms.Form):
    note = forms.CharField(
        label=_("Who it is for"), max_length=100, required=False, widget=forms.TextInput({"dir": "auto"})
    )


class AccessForm(forms.Form):
    access = forms.TypedChoiceField(label=_("Access"), choices=Access.choices, coerce=Access)


class InvitationForm(AccessForm, AccountInvitationForm):
    pass
