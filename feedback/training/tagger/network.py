"""The tagger in PyTorch, which trains it, and its weights as the checker runs them."""

import random
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from corpus.models.manifest import record_file
from corpus.models.tagger import LAYERS, TAGGER, Floats
from feedback.training.tagger.material import NO_EDIT, Codes, Rows

WIDTH = 128
_STATE, _HIDDEN = 128, 160
_BATCH_WORDS = 1280
_RATE, _VECTOR_RATE = 2.5e-3, 4e-3
_HIDDEN_LEMMAS = 0.03
"""The share of words that are passed off as rare ones, as learners' own words often are."""


class Network(nn.Module):
    def __init__(self, codes: Codes, word_vectors: Mapping[str, Floats]) -> None:
        super().__init__()
        self.codes = codes
        self.vectors = nn.EmbeddingBag(len(codes.clues), WIDTH, mode="sum", sparse=True)
        self.lstm = nn.LSTM(WIDTH, _STATE, LAYERS, batch_first=True, bidirectional=True)
        self.hidden = nn.Linear(2 * _STATE, _HIDDEN)
        self.error, self.edits = nn.Linear(_HIDDEN, 1), nn.Linear(_HIDDEN, len(codes.labels))
        with torch.no_grad():
            self.vectors.weight.normal_(0, 0.15)
            self.error.bias.fill_(-2.5)
            for row, clue in enumerate(codes.clues):
                if (vector := word_vectors.get(clue)) is not None:
                    self.vectors.weight[row] = torch.from_numpy(vector)

    def forward(self, clues: Tensor, dropout: float = 0.0) -> Tensor:
        """From sentences × words × clues to the last hidden layer."""
        summed = self.vectors(clues.flatten(0, 1)).unflatten(0, clues.shape[:2])
        states = self.lstm(functional.dropout(summed, dropout))[0]
        return self.hidden(functional.dropout(states, dropout)).relu()

    def loss(self, batch: Tensor, dropout: float = 0.0) -> Tensor:
        hidden, labels = self(batch[..., :-1], dropout), batch[..., -1].long()
        is_error = labels != NO_EDIT
        where = functional.binary_cross_entropy_with_logits(
            self.error(hidden)[..., 0], is_error.float(), reduction="sum"
        )
        scores = self.edits(hidden[is_error])
        return where + functional.cross_entropy(scores, labels[is_error], reduction="sum")


class Trainer:
    def __init__(self, codes: Codes, word_vectors: Mapping[str, Floats], seed: int) -> None:
        torch.manual_seed(seed)
        torch.set_num_threads(1)  # another core makes the errors
        self.network, self._rng = Network(codes, word_vectors), random.Random(seed)
        self._dense = [p for name, p in self.network.named_parameters() if "vectors" not in name]
        self._optimisers = {
            _RATE: torch.optim.AdamW(self._dense, betas=(0.9, 0.98), fused=True),
            _VECTOR_RATE: torch.optim.SparseAdam([self.network.vectors.weight]),
        }

    def learn(self, sentences: Sequence[Rows], pace: float, dropout: float = 0.0) -> float:
        """One pass, at `pace` times the highest learning rate. Returns the loss of a word."""
        for rate, optimiser in self._optimisers.items():
            optimiser.param_groups[0]["lr"] = rate * pace
        total = 0.0
        for batch in batches(sentences, self._rng):
            batch[..., 0] *= torch.rand(batch.shape[:2]) > _HIDDEN_LEMMAS
            loss = self.network.loss(batch, dropout)
            self.network.zero_grad()
            (loss / _BATCH_WORDS).backward()
            nn.utils.clip_grad_norm_(self._dense, 1.0)
            for optimiser in self._optimisers.values():
                optimiser.step()
            total += loss.item()
        return total / sum(map(len, sentences))


def batches(sentences: Sequence[Rows], rng: random.Random) -> Iterator[Tensor]:
    """Each of sentences of one length, since padding would halve the LSTM's speed."""
    by_length = defaultdict(list)
    for rows in rng.sample(sentences, len(sentences)):
        by_length[len(rows)].append(rows)
    groups = []
    for length, same in by_length.items():
        count = round(len(same) * length / _BATCH_WORDS) or 1
        groups += [same[start::count] for start in range(count)]
    rng.shuffle(groups)
    return (torch.from_numpy(np.stack(group)) for group in groups)


def write_tagger(network: Network, folder: Path) -> None:
    weights = {name: tensor.numpy() for name, tensor in network.state_dict().items()}
    vectors = weights["vectors.weight"]
    scale = np.abs(vectors).max(axis=1, keepdims=True) / 63
    arrays = {
        "hidden": weights["hidden.weight"].T,
        "hidden_bias": weights["hidden.bias"],
        "output": np.concatenate([weights["error.weight"], weights["edits.weight"]]).T,
        "output_bias": np.concatenate([weights["error.bias"], weights["edits.bias"]]),
        "scale": scale,
    }
    for layer in range(LAYERS):
        arrays |= _layer(weights, layer)
    np.savez_compressed(
        folder / TAGGER,
        allow_pickle=False,
        clues=np.frombuffer("\n".join(network.codes.clues).encode(), np.uint8),
        labels=np.frombuffer("\n".join(network.codes.labels).encode(), np.uint8),
        vectors=np.round(vectors / scale).astype(np.int8),
        **{name: np.ascontiguousarray(array, np.float16) for name, array in arrays.items()},
    )
    record_file(folder / TAGGER)


def _layer(weights: Mapping[str, Floats], layer: int) -> dict[str, Floats]:
    def both_ways(name: str) -> list[Floats]:
        ways = (np.split(weights[f"lstm.{name}_l{layer}{way}"], 4) for way in ("", "_reverse"))
        return [np.concatenate([i / 2, f / 2, o / 2, cell]).T for i, f, cell, o in ways]

    return {
        f"input{layer}": np.hstack(both_ways("weight_ih")),
        f"bias{layer}": np.hstack(both_ways("bias_ih")) + np.hstack(both_ways("bias_hh")),
        f"recurrent{layer}": np.stack(both_ways("weight_hh")),
    }
