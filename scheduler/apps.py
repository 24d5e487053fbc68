from django.apps import AppConfig
from django.utils.translation import gettext, ngettext
from solver import i18n


class SchedulerConfig(AppConfig):
    name = "scheduler"

    def ready(self) -> None:
        i18n.use(gettext, ngettext)
