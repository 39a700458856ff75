"""Files in and out, and the API."""
