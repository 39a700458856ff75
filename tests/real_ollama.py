"""`make test-ollama`: the second reader against the real Ollama, on loopback, with a tiny model.

That model answers in broken Japanese, so this proves the protocol, and that our checks drop what
it says. It needs `ollama` on PATH. Its argument is a set of essays; the default is the built-in.
"""

import os
import subprocess
import sys
from collections import Counter
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from huggingface_hub import snapshot_download

from feedback.analysis.reader.asking import messages_for
from feedback.analysis.reader.client import ReaderError, ask
from feedback.analysis.reader.reading import SecondReader
from feedback.analysis.reader.settings import ReaderSettings
from feedback.checker import check
from feedback.training.evaluation.essays import score
from feedback.training.evaluation.reader import built_in_essays
from feedback.training.labelled.essays import read_essays
from tests.site.servers import free_port, wait_until

MODEL = "HuggingFaceTB/SmolLM2-135M-Instruct"
MOST_FALSE_FLAGS = 1
"""That it may add to 1,000 characters."""
_TEMPLATE = """{{ range .Messages }}<|im_start|>{{ .Role }}
{{ .Content }}<|im_end|>
{{ end }}<|im_start|>assistant
"""


@contextmanager
def ollama(folder):
    address = f"127.0.0.1:{free_port()}"
    own = {"OLLAMA_HOST": address, "OLLAMA_NO_CLOUD": "1", "HOME": str(folder)}
    options = {"env": os.environ | own, "cwd": folder, "stderr": subprocess.DEVNULL}
    snapshot_download(MODEL, local_dir=folder / "model", allow_patterns=["*.json", "*.safetensors"])
    (folder / "Modelfile").write_text(
        f'FROM ./model\nTEMPLATE """{_TEMPLATE}"""\nPARAMETER stop <|im_end|>\n'
    )
    with subprocess.Popen(["ollama", "serve"], stdout=subprocess.DEVNULL, **options) as server:
        try:
            wait_until(lambda: subprocess.run(["ollama", "ps"], **options).returncode == 0)
            subprocess.run(["ollama", "create", "tiny"], check=True, **options)
            yield ReaderSettings(f"http://{address}/v1", "tiny", seconds=300, at_once=1)
        finally:
            server.terminate()


def refusal(settings):
    try:
        ask(settings, messages_for("はい。"))
    except ReaderError as error:
        return str(error)
    return ""


def main(essays):
    with TemporaryDirectory() as folder, ollama(Path(folder)) as settings:
        assert "no model called" in refusal(replace(settings, model="missing"))
        assert "ends in /v1" in refusal(replace(settings, url=settings.url.removesuffix("/v1")))
        reader, alone, both = SecondReader(settings), Counter(), Counter()
        for essay in essays:
            checked = check(essay.text, "teacher")
            alone.update(score(essay, checked)[1])
            both.update(score(essay, reader.add_to(essay.text, checked))[1])
    added = 1000 * (both["false"] - alone["false"]) / both["characters"]
    print(*reader.warnings(), sep="\n")
    print(f"{reader.replies} replies added {added:.2f} false flags in 1,000 characters.")
    assert reader.error is None and added <= MOST_FALSE_FLAGS


if __name__ == "__main__":
    main(read_essays(Path(sys.argv[1])) if sys.argv[1:] else built_in_essays())
