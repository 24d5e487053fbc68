from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduler.files.importing import is_spreadsheet, read
from scheduler.importing.books import book_of
from solver import InputError
from solver.formats.registry import MAX_BYTES, MAX_MEGABYTES, READERS
from solver.i18n import listing


class OpenForm(forms.Form):
    file = forms.FileField(label=gettext_lazy("File"), allow_empty_file=True)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.too_large = _("The file is larger than the limit of {limit} MB.").format(limit=MAX_MEGABYTES)
        field, suffixes = self.fields["file"], listing(READERS, most=20, either=True)
        field.help_text = _("Its name ends in {suffixes}. Up to {limit} MB.").format(
            suffixes=suffixes, limit=MAX_MEGABYTES
        )
        field.widget.attrs |= {"accept": ",".join(READERS), "data-limit": MAX_BYTES, "data-too-large": self.too_large}

    def clean_file(self) -> tuple[str, bytes]:
        """The name and contents of a file that can be read."""
        file = self.cleaned_data["file"]
        if file.size > MAX_BYTES:
            raise forms.ValidationError(self.too_large)
        data = file.read()
        try:
            if is_spreadsheet(file.name, data):
                book_of(data, file.name, "")
            else:
                read(file.name, data)
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
        return file.name, data


class ConsentForm(forms.Form):
    consent = forms.BooleanField(
        label=gettext_lazy("Import without these. Timetables made here may break them."),
        error_messages={"required": gettext_lazy("Tick this box to go on without them, or cancel.")},
    )
