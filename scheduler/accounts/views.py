from axes.utils import reset as forget_failures
from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.contrib.auth.views import LoginView
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from scheduler.accounts import first_account
from scheduler.accounts.forms import FirstAccountForm, PasswordChangeForm, PasswordResetForm
from scheduler.accounts.locking import lock_accounts
from scheduler.plans.access import visible_plans


class _Login(LoginView):
    def get_default_redirect_url(self) -> str:
        """Someone who is here only to arrange one plan's cover goes straight to it."""
        plans = visible_plans(self.request)[:2]
        if len(plans) == 1 and plans[0].only_covers:
            return reverse("cover", args=[plans[0].pk])
        return super().get_default_redirect_url()


_login_form = _Login.as_view(template_name="accounts/login.html", redirect_authenticated_user=True)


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
        lock_accounts()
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


@login_not_required
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def password_reset(request: HttpRequest, user_id: int, token: str) -> HttpResponse:
    """The token is made from the old password's hash, so it works once."""
    account = User.objects.filter(pk=user_id, is_active=True).first()
    if account is None or not default_token_generator.check_token(account, token):
        return render(request, "accounts/link_gone.html", status=404)
    old_hash = account.password
    form = PasswordResetForm(account, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        context = {"form": form, "account": account}
        return render(request, "accounts/password_reset.html", context, status=422 if form.is_bound else 200)
    if not User.objects.filter(pk=account.pk, password=old_hash).update(password=form.save(commit=False).password):
        return render(request, "accounts/link_gone.html", status=404)
    forget_failures(username=account.username)
    auth.login(request, account, backend="django.contrib.auth.backends.ModelBackend")
    messages.success(request, _("Your password has been changed."))
    return redirect("home")
