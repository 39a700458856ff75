"""The checker, its training, and the classroom built on them."""
