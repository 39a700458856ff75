"""Setting thresholds (the thesis's rules', and a class's own) and the second opinions' weights."""
