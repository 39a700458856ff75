"""Drills made from a class's own errors."""
