"""One module for each family of rules: a sentence in, candidates out."""
