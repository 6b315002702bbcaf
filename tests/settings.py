import os
import tempfile

for name in [name for name in os.environ if name.startswith("TAGWELL_")]:
    del os.environ[name]
data_dir = tempfile.TemporaryDirectory()
os.environ["TAGWELL_DATA_DIR"] = data_dir.name

from config.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Otherwise each new test client lists every static file before its first request.
WHITENOISE_AUTOREFRESH = True
