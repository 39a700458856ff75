from django.contrib.auth.hashers import Argon2PasswordHasher


class Argon2id(Argon2PasswordHasher):
    """OWASP's settings. Django's own take 100 MB each, and a class signs in together."""

    time_cost, memory_cost, parallelism = 2, 19 * 1024, 1
