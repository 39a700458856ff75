"""Pages that combine several apps, such as the home page. No app imports them."""
