"""Checking in other processes, so that every core works and no page waits behind a check."""
