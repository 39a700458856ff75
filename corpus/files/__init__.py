"""Reading what users save: encodings, archives and documents."""
