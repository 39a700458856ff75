"""What a class gets wrong, and how that changes."""
