"""The model folder, and its record of sources, settings and checksums."""

import hashlib
import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

FORMAT = 1
SHIPPED = Path(__file__).parents[1] / "data"
MANIFEST = "manifest.json"
_REMEDY = "Reinstall kanacheck, or rebuild your own models with `kanacheck build-models`."


class ModelError(RuntimeError):
    """A model is missing or damaged. The message says which, and what to do."""


@dataclass(frozen=True)
class Source:
    name: str
    credit: str = ""
    licence: str = ""
    sentences: int = 0
    sha256: str = ""


@dataclass
class Manifest:
    licence: str = ""
    sources: list[Source] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)
    """The SHA-256 of each model file, by name."""


def model_folder() -> Path:
    return Path(os.environ.get("KANACHECK_MODEL_DIR") or SHIPPED).expanduser()


def read_manifest(folder: Path | None = None) -> Manifest:
    path = (folder or model_folder()) / MANIFEST
    try:
        fields = json.loads(path.read_text("utf-8"))
        if fields.pop("format") > FORMAT:
            raise ModelError(f"The models in {path.parent} need a newer kanacheck.")
        return Manifest(**{**fields, "sources": [Source(**row) for row in fields["sources"]]})
    except OSError as error:
        raise ModelError(f"The models' manifest {path} is missing. {_REMEDY}") from error
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise ModelError(f"The models' manifest {path} is damaged. {_REMEDY}") from error


def write_manifest(folder: Path, manifest: Manifest) -> None:
    text = json.dumps({"format": FORMAT, **asdict(manifest)}, ensure_ascii=False, indent=2)
    (folder / MANIFEST).write_text(text + "\n", "utf-8", newline="\n")


def record_file(path: Path) -> None:
    """Enter a file in the manifest of its folder."""
    manifest = read_manifest(path.parent)
    manifest.files[path.name] = checksum(path)
    write_manifest(path.parent, manifest)


def model_file(name: str, folder: Path) -> Path:
    """The verified path of a model. One that `folder` does not list comes from the package."""
    expected = read_manifest(folder).files.get(name)
    if expected is None and folder != SHIPPED:
        return model_file(name, SHIPPED)
    path = folder / name
    if expected is None or not path.is_file():
        raise ModelError(f"The model file {path} is missing. {_REMEDY}")
    if checksum(path) != expected:
        raise ModelError(f"The model file {path} is damaged: its checksum is wrong. {_REMEDY}")
    return path


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
