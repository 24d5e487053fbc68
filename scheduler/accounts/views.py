from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from scheduler.accounts import first_account
from scheduler.accounts.forms import FirstAccountForm, PasswordChangeForm

_login_form = LoginView.as_view(template_name="accounts/login.html", redirect_authenticated_user=True)


@login_not_required
def login(request: HttpRequest) -> HttpResponseBase:
    if first_account.is_needed():
        return redirect("setup")
    return _login_form(request)


@login_not_required
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def setup(request: HttpRequest) -> HttpResponse:
    if not first_account.is_needed():
        return redirect("login")
    if not first_account.is_allowed(request):
        return render(request, "accounts/setup_refused.html", status=403)
    form = FirstAccountForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "accounts/setup.html", {"form": form})
    user = form.save(commit=False)
    with transaction.atomic():
        if not first_account.is_needed():  # Someone else finished while the password was being hashed.
            return redirect("login")
        user.save()
    auth.login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    return redirect("home")


@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def password_change(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "accounts/password_change.html", {"form": form})
    auth.update_session_auth_hash(request, form.save())
    messages.success(request, _("Your password has been changed."))
    return redirect("home")
