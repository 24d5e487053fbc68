"""Every method, the default first."""

from solver.errors import InputError
from solver.i18n import gettext as _
from solver.i18n import gettext_noop
from solver.methods.ayob import AYOB
from solver.methods.chen import CHEN
from solver.methods.duong import DUONG
from solver.methods.method import DEFAULT, Method
from solver.methods.nuipian import NUIPIAN
from solver.methods.yusoff import YUSOFF

MEMETIC = Method(
    name=DEFAULT,
    title=gettext_noop("Belltime's own"),
    paper="",
    summary=gettext_noop("A genetic algorithm whose children are repaired and improved by local search."),
)

REGISTRY = {method.name: method for method in (MEMETIC, CHEN, NUIPIAN, DUONG, YUSOFF, AYOB)}


def method_named(name: str) -> Method:
    if name not in REGISTRY:
        text = _("There is no method “{name}”. Choose from: {names}.")
        raise InputError(text.format(name=name, names=", ".join(REGISTRY)))
    return REGISTRY[name]
