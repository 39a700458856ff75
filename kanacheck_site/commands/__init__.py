"""One module for each subcommand, with `add_arguments(parser)` and `run(arguments) -> int`.

They import what they need inside `run`, so that `kanacheck check` never loads Django.
"""
