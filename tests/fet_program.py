"""Asks FET itself whether it accepts a file."""

import shutil
import subprocess

import pytest

installed = shutil.which("fet-cl") is not None
needs_fet = pytest.mark.skipif(not installed, reason="fet-cl is not installed")


def verdict(path):
    """The word "accepted", or what fet-cl said."""
    command = ["fet-cl", f"--inputfile={path}", f"--outputdir={path.parent}", "--timelimitseconds=10", "--htmllevel=0"]
    said = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL, timeout=20, check=False)
    return "accepted" if "successful" in said.stdout else said.stdout
