"""A bidirectional LSTM layer over many sentences at once, in NumPy."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
_ONE, _HALF = np.float32(1), np.float32(0.5)


class Steps:
    """The order in which to read sentences that stand end to end, longest first.

    Each step reads one word of every sentence that is still going, so those are put side by side.
    """

    def __init__(self, lengths: Sequence[int]) -> None:
        sizes = np.array(lengths)
        step, sentence = np.nonzero(np.arange(lengths[0])[:, None] < sizes)
        ends = sizes.cumsum()[sentence]
        self.words = np.stack([ends - sizes[sentence] + step, ends - 1 - step])
        """Forwards, and backwards."""
        self.widths: list[int] = np.bincount(step).tolist()


class Layer:
    def __init__(self, inputs: Floats, bias: Floats, recurrent: Floats) -> None:
        self._inputs = np.stack(np.split(inputs, 2, axis=1))
        self._bias = bias.reshape(2, 1, -1)
        self._recurrent = recurrent

    def run(self, states: Floats, steps: Steps) -> Floats:
        inputs = states[steps.words] @ self._inputs
        inputs += self._bias
        read = self._read(inputs, steps.widths)
        outputs = np.empty((len(states), 2, read.shape[2]), np.float32)
        outputs[steps.words[0], 0], outputs[steps.words[1], 1] = read[:, : len(states)]
        return outputs.reshape(len(states), -1)

    def _read(self, inputs: Floats, widths: list[int]) -> Floats:
        size = self._recurrent.shape[1]
        outputs = np.zeros((2, inputs.shape[1] + 1, size), np.float32)
        memory = np.zeros((2, widths[0], size), np.float32)
        before = start = 0
        for width in widths:
            gates, memory = inputs[:, start : start + width], memory[:, :width]
            if start:
                # One row alone would be multiplied in another way, and so be rounded differently.
                gates += (outputs[:, before : before + max(width, 2)] @ self._recurrent)[:, :width]
            # The gates' weights are stored halved, since sigmoid(x) = (1 + tanh(x / 2)) / 2.
            gates = np.tanh(gates)
            opened = gates + _ONE
            opened *= _HALF
            memory = opened[..., size : 2 * size] * memory
            memory += opened[..., :size] * gates[..., 3 * size :]
            outputs[:, start : start + width] = opened[..., 2 * size : 3 * size] * np.tanh(memory)
            before, start = start, start + width
        return outputs
