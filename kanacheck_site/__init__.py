"""Settings, root URLs, WSGI and the `kanacheck` command."""
