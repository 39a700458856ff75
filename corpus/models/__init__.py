"""Loading and querying each model of a model folder."""
