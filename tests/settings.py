"""The real settings in a throwaway data folder, so that no test or type check touches a school's data."""

import atexit
import os
import shutil
import tempfile

os.environ["BELLTIME_HOME"] = tempfile.mkdtemp(prefix="belltime-test-")
atexit.register(shutil.rmtree, os.environ["BELLTIME_HOME"], ignore_errors=True)
for name in ("REDIS_URL", "BELLTIME_URL", "EMAIL_URL"):
    os.environ.pop(name, None)
os.environ["DATABASE_URL"] = os.environ.get("BELLTIME_TEST_DATABASE_URL", "")

from config.settings import *  # noqa: E402, F403

CELERY_BROKER_URL = "memory://"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Otherwise each test client lists every static file.
