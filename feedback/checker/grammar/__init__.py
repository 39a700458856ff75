"""What the checker knows about words and their forms."""
