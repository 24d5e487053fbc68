from celery import shared_task
from django.conf import settings
from django.core.mail import EmailMessage
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduler.jobs import queues
from scheduler.jobs.lifecycle import JobKind
from scheduler.models import Letter
from scheduler.models.job import Status
from solver import InputError


@shared_task(name="scheduler.tasks.send_letter")
def send_letter(letter_id: int) -> None:
    LETTERS.carry_out(letter_id, _send)


def _send(letter: Letter) -> None:
    if not settings.EMAIL_URL:  # A backup may bring letters to another installation.
        raise InputError(_("Belltime has no mail server. Set EMAIL_URL."))
    try:
        EmailMessage(
            letter.subject, letter.body, to=[letter.address], headers={"Auto-Submitted": "auto-generated"}
        ).send()
    except OSError as error:  # Which includes all that smtplib raises.
        raise InputError(_("The mail server did not take the mail: {error}").format(error=error)) from error
    except ValueError as error:
        raise InputError(_("{address} is not an email address.").format(address=letter.address)) from error
    LETTERS.end(letter, Status.FINISHED)


LETTERS = JobKind(
    Letter,
    send_letter,
    queues.DEFAULT,
    gettext_noop("Sending met an error (%(kind)s). The details are in Belltime's log."),
)
