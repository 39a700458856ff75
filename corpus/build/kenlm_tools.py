"""Running KenLM's own `lmplz` and `build_binary`."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

TRIE_OPTIONS = ("-q", "8", "-b", "8", "-a", "22", "trie")


class BuildError(RuntimeError):
    """The models could not be built. The message names the cause."""


@dataclass(frozen=True)
class Recipe:
    order: int
    prune: tuple[int, ...]
    """For each order, n-grams seen this often or less are dropped."""


def find_tool(name: str) -> str:
    """`make kenlm-tools` puts the tools beside the Python that runs this."""
    search = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    if path := shutil.which(name, path=search):
        return path
    raise BuildError(f"KenLM's {name} was not found. Run `make kenlm-tools`, or put it on PATH.")


def estimate(text: Path, model: Path, recipe: Recipe) -> None:
    """Turn a file of space-separated tokens into a quantised trie."""
    arpa = text.with_suffix(".arpa")
    _run(
        "lmplz",
        *("--order", recipe.order, "--prune", *recipe.prune),
        # A small alphabet or a small text lacks the counts that discounts are estimated from.
        "--discount_fallback",
        *("--memory", "1G", "--temp_prefix", text.parent, "--text", text, "--arpa", arpa),
    )
    _run("build_binary", *TRIE_OPTIONS, arpa, model)
    arpa.unlink()


def _run(tool: str, *arguments: object) -> None:
    done = subprocess.run([find_tool(tool), *map(str, arguments)], capture_output=True)
    if done.returncode:
        raise BuildError(f"{tool} failed: {done.stderr.decode(errors='replace')[-600:].strip()}")
