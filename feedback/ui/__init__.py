"""What every page shares: styles, scripts, template tags and small helpers."""
