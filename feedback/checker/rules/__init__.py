"""The rules as data, one folder for each family, and the code that reads them."""
