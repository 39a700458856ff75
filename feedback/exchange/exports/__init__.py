"""What teachers and students download."""
