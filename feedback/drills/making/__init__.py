"""From a class's essays and the bank to fair questions."""
