import gc
import os
import tempfile

# By default the collector runs after every 700 new objects, and takes a tenth of the tests' time.
gc.set_threshold(20_000)

for name in [name for name in os.environ if name.startswith("TAGWELL_")]:
    del os.environ[name]
data_dir = tempfile.TemporaryDirectory()
os.environ["TAGWELL_DATA_DIR"] = data_dir.name
# No test looks up or calls a URL that it made up. Those of delivery turn it on, for loopback.
os.environ["TAGWELL_WEBHOOK_DELIVERY"] = "off"

from config.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Otherwise each new test client lists every static file before its first request.
WHITENOISE_AUTOREFRESH = True
