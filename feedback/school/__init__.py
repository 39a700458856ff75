"""What a whole school needs: an administrator, its own sign-in, and its learning platform."""
