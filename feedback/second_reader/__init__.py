"""Having submitted essays read by the school's language model, from a queue in the database."""
