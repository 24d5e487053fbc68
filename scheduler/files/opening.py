"""Upload, preview, import."""

from collections import Counter

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from scheduler.files import uploads
from scheduler.files.forms import ConsentForm, OpenForm
from scheduler.files.importing import import_document, is_spreadsheet, read
from scheduler.models import Upload
from solver import InputError, entries
from solver.formats import Document


@require_http_methods(["GET", "POST"])
def open_file(request: HttpRequest) -> HttpResponse:
    uploads.forget_abandoned()
    form = OpenForm(request.POST, request.FILES) if request.method == "POST" else OpenForm()
    if form.is_valid() and request.user.pk is not None:
        name, data = form.cleaned_data["file"]
        page = "import_review" if is_spreadsheet(name, data) else "file_preview"
        return redirect(page, uploads.keep(request.user.pk, name, data).pk)
    return render(request, "files/open.html", {"form": form}, status=422 if form.is_bound else 200)


@require_http_methods(["GET", "POST"])
def preview(request: HttpRequest, upload_id: int) -> HttpResponse:
    uploads.forget_abandoned()
    waiting = Upload.objects.filter(pk=upload_id, user__pk=request.user.pk or 0)
    if "cancel" in request.POST:
        waiting.delete()
        return redirect("home")
    if (upload := waiting.first()) is None:
        return _gone(request)
    form = ConsentForm(request.POST if request.method == "POST" else None)
    try:
        document = read(upload.name, bytes(upload.data))
        if form.is_bound and (not document.unsupported or form.is_valid()):
            with transaction.atomic():
                # Of two clicks on the button, only one finds the upload.
                if not waiting.delete()[0]:
                    return _gone(request)
                plan = import_document(document, request.user)
            messages.success(request, _("Opened {name}.").format(name=upload.name))
            return redirect("plan", plan.pk)
    except InputError as error:
        waiting.delete()
        messages.error(request, str(error))
        return redirect("file_open")
    context = {"upload": upload, "document": document, "form": form, **_contents(document)}
    return render(request, "files/preview.html", context, status=422 if form.is_bound else 200)


def _gone(request: HttpRequest) -> HttpResponse:
    messages.info(request, _("That file is no longer waiting. If it is not among your plans, open it again."))
    return redirect("home")


def _contents(document: Document) -> dict[str, object]:
    school = document.school
    return {
        "counts": [
            (_("Days"), len(school.cycle.days)),
            (_("Periods a day"), len(school.cycle.periods)),
            (_("Teachers"), len(school.teachers)),
            (_("Classes and groups"), len(school.groups)),
            (_("Rooms"), len(school.rooms)),
            (_("Subjects"), len(school.subjects)),
            (_("Courses"), len(school.courses)),
            (_("Lessons"), school.lesson_count),
        ],
        "rules": Counter(_(rule.title) for rule in school.rules).most_common(),
        "placed": len(entries(school, document.timetable)) if document.timetable else 0,
    }
