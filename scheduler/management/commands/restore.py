from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand

from scheduler.backups.restoring import restore


class Command(BaseCommand):
    help = "Read a backup into a Belltime that has no accounts or plans and is not running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path, help="a file that `backup` wrote")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        restore(file)
        self.stdout.write(f"Restored {file}. The data folder is {settings.BELLTIME_HOME}. Start Belltime with `serve`.")
