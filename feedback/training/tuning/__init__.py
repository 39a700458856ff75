"""Setting thresholds: those of the thesis's rules, and a class's own."""
