"""Teachers' and students' accounts, signing in, and setting up the first teacher."""
