"""The second reader: a language model on the school's server, which only rewrites sentences."""
