"""From corrections to findings: what to underline, and what to say."""
