"""Making the models from a corpus."""
