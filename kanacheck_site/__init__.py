"""Settings, root URLs, the server and its database, and the `kanacheck` command."""
