class SiteError(Exception):
    """The site cannot be started, backed up or restored. The message says why."""
