#!/usr/bin/env python
"""Django's own commands, such as `migrate` and `changepassword`."""

from django.core.management import execute_from_command_line

from kanacheck_site.startup import use_settings

if __name__ == "__main__":
    use_settings()
    execute_from_command_line()
