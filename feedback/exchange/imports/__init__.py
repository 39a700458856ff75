"""From entries to students and drafts: a preview first, then steps that can be resumed."""
