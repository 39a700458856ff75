"""LanguageTool's HTTP API, answered by our checker."""
