import pytest
from django.core.exceptions import ImproperlyConfigured

from config.mail import mail_settings
from scheduler.cover.diary import arrange
from scheduler.cover.tasks import send_letter
from scheduler.models import Letter
from solver.cover import edits
from tests.mail_server import MailServer
from tests.scheduler.cover.conftest import MONDAY, absent


@pytest.fixture
def server(settings, plan, monkeypatch):
    monkeypatch.setattr(send_letter, "apply_async", lambda arguments, **options: send_letter(*arguments))
    for name in ("Al", "Bob", "Cy"):
        plan.teachers.filter(key=name).update(email=f"{name}@school.example")
    absent(plan, "Ann", reason="Migraine")
    arrange(plan, MONDAY, lambda day: edits.cover(day, "Ann1@0", "Bob"))
    with MailServer() as server:
        settings.EMAIL_URL = server.url
        for name, value in mail_settings(server.url, "").items():
            setattr(settings, name, value)
        yield server


@pytest.fixture
def post(admin_client, plan):
    """Publish, or try the mail again. Gives what the board then says of the mail."""

    def send(what="publish"):
        assert admin_client.post(f"/plans/{plan.pk}/cover/{MONDAY}/{what}/").status_code == 302
        return admin_client.get(f"/plans/{plan.pk}/cover/{MONDAY}/mail/").text

    return send


def taken(server):
    mails, server.mails = server.mails, []
    return {mail["To"].partition("@")[0]: mail.get_content() for mail in mails}


def test_each_is_told_once_and_only_what_is_new_or_withdrawn_for_them(plan, server, post):
    assert "Mailed: Bob." in post()
    (text,) = taken(server).values()
    assert "Maths, a, Ann's. Cover for Ann." in text
    assert "Migraine" not in text
    post(), post("mail")
    assert not server.mails
    arrange(plan, MONDAY, lambda day: edits.cover(edits.merge(day, "Ann1@0", "Al1@0"), "Ann2@0", "Cy"))
    post()
    mails = taken(server)
    assert mails.keys() == {"Al", "Bob", "Cy"}
    assert "Joined by a" in mails["Al"]
    assert "No longer applies" in mails["Bob"]
    arrange(plan, MONDAY, lambda day: edits.note(day, "Ann2@0", "Page 12"))
    post()
    assert {name: "Work set: Page 12" in text for name, text in taken(server).items()} == {"Cy": True}


def test_a_failure_and_a_missing_address_are_named_and_can_be_tried_again(plan, server, post):
    plan.supply_teachers.create(key="sue", name="Sue", first=MONDAY)
    arrange(plan, MONDAY, lambda day: edits.cover(day, "Ann2@0", "sue"))
    server.refusing = True
    page = post()
    assert all(words in page for words in ("Sending failed: Bob.", "try later", "yourself: Sue.", "Try again"))
    assert plan.cover_days.get().edition == 1
    server.refusing = False
    plan.supply_teachers.update(email="Sue@agency.example")
    assert "Mailed: Bob, Sue." in post("mail")
    assert taken(server).keys() == {"Bob", "Sue"}


def test_letters_outwait_the_broker_and_one_that_is_overtaken_is_never_sent(plan, server, post, monkeypatch):
    monkeypatch.setattr("scheduler.jobs.health.broker_is_up", lambda: False)
    assert "not answering" in post()
    arrange(plan, MONDAY, lambda day: edits.cover(day, "Ann1@0", "Cy"))
    post()
    for letter in [*Letter.objects.all()] * 2:
        send_letter(letter.pk)
    assert [mail["To"] for mail in server.mails] == ["Cy@school.example"]


def test_without_a_mail_server_the_day_is_published_and_nothing_is_said(plan, post):
    absent(plan, "Ann")
    assert not post().strip()
    assert len(plan.cover_days.get().notices) == 2


def test_the_url_gives_the_port_the_login_and_the_sender():
    found = mail_settings("smtp+tls://cover%40school.example:p%2Fw@mail.example", "")
    names = ("EMAIL_PORT", "EMAIL_USE_TLS", "EMAIL_HOST_PASSWORD", "DEFAULT_FROM_EMAIL")
    assert [found[name] for name in names] == [587, True, "p/w", "cover@school.example"]


@pytest.mark.parametrize(
    "url", ["host", "smtp://", "smtps://host", "smtp://host:x", "smtp://[", "smtp://me:se/cret@host"]
)
def test_a_bad_url_is_named_and_not_repeated(url):
    with pytest.raises(ImproperlyConfigured, match=r"^EMAIL_URL must look like") as error:
        mail_settings(url, "")
    assert "cret" not in str(error.value)
