"""Making errors, fitting, tuning and evaluating."""
