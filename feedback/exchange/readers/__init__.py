"""From uploaded bytes to entries: a name, perhaps an essay, and where it was found."""
