from django.apps import AppConfig
from django.utils.translation import gettext, ngettext

from solver import i18n


class SchedulerConfig(AppConfig):
    name = "scheduler"

    def ready(self) -> None:
        # These import models, which cannot be done sooner.
        from scheduler.plans.signals import cycle_changed
        from scheduler.timetables.following import follow_cycle

        i18n.use(gettext, ngettext)
        cycle_changed.connect(follow_cycle)
