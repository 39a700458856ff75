"""Why an edit is right, read from the sentence before and after it. No rule is consulted."""
