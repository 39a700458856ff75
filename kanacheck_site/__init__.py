"""Settings, root URLs, the server and its database, and the `kanacheck` command."""

import os

# NumPy reads these when it is imported. Our matrices are small, so more threads would only spin.
for _library in ("OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(_library, "1")
