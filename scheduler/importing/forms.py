from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from scheduler.importing.books import book_of
from solver import InputError
from solver.formats.registry import is_fet_csv
from solver.formats.sheets import ENCODINGS, MAX_BYTES, MAX_MEGABYTES
from solver.formats.sheets.cells import MAX_ROWS, MAX_UNPACKED_MEGABYTES

# Django refuses a form whose texts exceed 2.5 MB.
MAX_PASTED_MEGABYTES = 2


class SourceForm(forms.Form):
    """A file or pasted cells. Once valid, `source` is the name and contents of a book that can be opened."""

    file = forms.FileField(label=gettext_lazy("File"), required=False, allow_empty_file=True)
    cells = forms.CharField(
        label=gettext_lazy("Or paste cells"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 9, "dir": "auto", "spellcheck": "false", "wrap": "off"}),
    )
    source: tuple[str, bytes]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        file, cells = self.fields["file"], self.fields["cells"]
        self.too_large = _("The file is larger than the limit of {limit} MB.").format(limit=MAX_MEGABYTES)
        file.help_text = _("XLSX or CSV. Up to {size} MB ({unpacked} MB unpacked) and {rows} rows a sheet.").format(
            size=MAX_MEGABYTES, unpacked=MAX_UNPACKED_MEGABYTES, rows=f"{MAX_ROWS:,}"
        )
        file.widget.attrs |= {"accept": ".xlsx,.csv,.tsv,.txt", "data-limit": MAX_BYTES}
        file.widget.attrs["data-too-large"] = self.too_large
        limit = _("Up to {limit} MB can be pasted.").format(limit=MAX_PASTED_MEGABYTES)
        cells.help_text = _("Copy them from your spreadsheet with their headings.") + " " + limit
        cells.widget.attrs |= {"data-limit": MAX_PASTED_MEGABYTES * 1024 * 1024, "data-too-large": limit}

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        file, cells = self.cleaned_data["file"], self.cleaned_data["cells"]
        if bool(file) == bool(cells.strip()):
            raise forms.ValidationError({"file": _("Either choose a file or paste cells.")})
        if file and file.size > MAX_BYTES:
            raise forms.ValidationError({"file": self.too_large})
        self.source = name, data = (file.name, file.read()) if file else (_("Pasted cells"), cells.encode("utf-8-sig"))
        try:
            book_of(data, name, "")
        except InputError as error:
            self.add_error("file" if file else "cells", str(error))
        return self.cleaned_data

    @property
    def from_fet(self) -> bool:
        return is_fet_csv(*self.source)


class EncodingForm(forms.Form):
    encoding = forms.ChoiceField(
        label=gettext_lazy("Encoding"),
        choices=lambda: [(name, _(label)) for name, label in ENCODINGS.items()],
        help_text=gettext_lazy("The file does not say, so this was guessed. If names look wrong, choose another."),
    )
