"""A sample class, for trying kanacheck without students."""
