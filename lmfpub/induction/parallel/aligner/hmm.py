"""The expectation step: which tokens of each pair of sentences translate each other.

A model in each direction explains every token by one token of the other sentence, or by none.
A link counts as the product of the two models' posteriors, which trains them to agree.
"""

import numpy as np

from lmfpub.induction.matrices import Ints
from lmfpub.induction.parallel.kernels import Array, inner_kernel, kernel

_NO_PARTNER = np.float32(0.08)
# How fast the prior of the first rounds falls with the distance from the diagonal.
_TENSION = 4.0
# Few tokens can explain a word nearly as well as the best does, and few states hold much of the
# forward mass. Following only those is what makes this fast.
_HOPELESS, _NEGLIGIBLE = np.float32(1e-2), np.float32(1e-3)
_LEAST_COUNT, _LEAST_POSTERIOR = np.float32(5e-4), np.float32(0.02)
# The columns of the beam. An entry's origin is the entry that it stays at, or -1 after a jump.
_STATE, _ORIGIN = 0, 1
_MASS, _EMISSION, _LATER = 0, 1, 2


@kernel
def expect(
    source_bounds: Ints,
    source: Array,
    target_bounds: Ints,
    target: Array,
    pairs: Array,
    probabilities: Array,
    source_alone: Array,
    target_alone: Array,
    jumps: Array,
    with_jumps: bool,
    is_last: bool,
) -> tuple[Array, Array, Array]:
    """The links of some sentences, and the expected jumps of each direction.

    A link is its pair's number and its count; in the last round, its two tokens and the two
    posteriors. Without jumps, the models are IBM's first, with a prior for the diagonal.
    """
    longest, columns = jumps.shape[1] // 2, 2 if is_last else 1
    # Pages that are never written cost nothing.
    places = np.empty((len(pairs), columns), np.int32)
    values = np.empty((len(pairs), columns), np.float32)
    counts, reach = np.zeros(jumps.shape, np.float32), np.zeros((2, jumps.shape[1] + 1), np.float32)
    reach[0, 1:], reach[1, 1:] = np.cumsum(jumps[0]), np.cumsum(jumps[1])
    forward, backward = np.empty(longest**2, np.float32), np.empty(longest**2, np.float32)
    entries, rows = 2 * longest**2, np.empty((3, longest), np.float32)
    beam = np.empty((entries, 2), np.int32), np.empty((entries, 3), np.float32)
    room = beam[0], beam[1], np.empty(longest + 1, np.int64), rows
    models = (jumps[0], reach[0], counts[0]), (jumps[1], reach[1], counts[1])
    cell = size = 0
    for sentence in range(len(source_bounds) - 1):
        first, other_first = source_bounds[sentence], target_bounds[sentence]
        ours = source[first : source_bounds[sentence + 1]]
        theirs = target[other_first : target_bounds[sentence + 1]]
        height, width = len(ours), len(theirs)
        own = pairs[cell : cell + height * width]
        cell += height * width
        _look_up(own, probabilities, height, width, forward, backward)
        if with_jumps:
            _hmm(forward, height, theirs, target_alone, models[0], room)
            _hmm(backward, width, ours, source_alone, models[1], room)
        else:
            _diagonal(forward, height, theirs, target_alone, rows)
            _diagonal(backward, width, ours, source_alone, rows)
        for i in range(height):
            for j in range(width):
                there, back = forward[np.uint64(j * height + i)], backward[np.uint64(i * width + j)]
                if is_last and max(there, back) > _LEAST_POSTERIOR:
                    places[size, 0], places[size, 1] = first + i, other_first + j
                    values[size, 0], values[size, 1] = there, back
                    size += 1
                elif not is_last and there * back > _LEAST_COUNT:
                    places[size, 0], values[size, 0] = own[i * width + j], there * back
                    size += 1
    return places[:size].copy(), values[:size].copy(), counts


@inner_kernel
def _look_up(
    pairs: Array, probabilities: Array, height: int, width: int, forward: Array, backward: Array
) -> None:
    """Each direction gets a row of emission probabilities for each word that it explains."""
    for i in range(height):
        for j in range(width):
            # An unsigned index spares the check for a negative one.
            pair = np.uint32(pairs[np.uint64(i * width + j)])
            forward[np.uint64(j * height + i)] = probabilities[pair, 0]
            backward[np.uint64(i * width + j)] = probabilities[pair, 1]


@inner_kernel
def _diagonal(cells: Array, states: int, words: Array, alone: Array, rows: Array) -> None:
    """Turns each word's row of emission probabilities into posteriors."""
    # exp(-t |x - y|) is the lesser of exp(t x) / exp(t y) and its inverse.
    rising, falling = rows[0], rows[1]
    step, value = np.exp(np.float32(_TENSION / states)), np.exp(np.float32(_TENSION / states / 2))
    for i in range(states):
        rising[i], falling[i] = value, np.float32(1) / value
        value *= step
    step = np.exp(np.float32(_TENSION / len(words)))
    up = np.sqrt(step)
    for j in range(len(words)):
        row = cells[j * states : (j + 1) * states]
        down, priors, total = np.float32(1) / up, np.float32(0), np.float32(0)
        for i in range(states):
            prior = min(rising[i] * down, falling[i] * up)
            row[i] *= prior
            priors += prior
            total += row[i]
        scale = np.float32(1) / (total + _NO_PARTNER * alone[words[j]] * priors)
        for i in range(states):
            row[i] *= scale
        up *= step


@inner_kernel
def _hmm(
    cells: Array,
    states: int,
    words: Array,
    alone: Array,
    model: tuple[Array, Array, Array],
    room: tuple[Array, Array, Ints, Array],
) -> None:
    """Turns each word's row of emission probabilities into posteriors, by forward-backward.

    State 0 is the start, and state i + 1 is token i. A word with no partner stays in the state
    before it. The beam's entries from `steps[j]` to `steps[j + 1]` are the states before word j.
    """
    (jumps, reach, _), (places, values, steps, rows) = model, room
    centre, leaving, staying = len(jumps) // 2, rows[0], rows[1]
    for state in range(states + 1):
        sums = reach[centre + 1 - state + states] - reach[centre + 1 - state]
        leaving[state] = np.float32(1) / sums
    places[0, _STATE], values[0, _MASS], steps[0], steps[1] = 0, 1, 0, 1
    for j in range(len(words)):
        row, unpaired = cells[j * states : (j + 1) * states], _NO_PARTNER * alone[words[j]]
        steps[j + 2], scale = _advance(row, unpaired, steps[j], steps[j + 1], jumps, room)
        staying[j] = unpaired * scale
    total = np.float32(0)
    for entry in range(steps[len(words)], steps[len(words) + 1]):
        values[entry, _LATER] = jumps[centre + states + 1 - places[entry, _STATE]]
        total += values[entry, _MASS] * values[entry, _LATER]
    for entry in range(steps[len(words)], steps[len(words) + 1]):
        values[entry, _LATER] /= total
    for j in range(len(words) - 1, -1, -1):
        _go_back(cells[j * states : (j + 1) * states], j, model, room)


@inner_kernel
def _advance(
    row: Array,
    unpaired: float,
    start: int,
    stop: int,
    jumps: Array,
    room: tuple[Array, Array, Ints, Array],
) -> tuple[int, np.float32]:
    """Adds the states after one more word, and clears its row. Returns their end and scale."""
    places, values, _, rows = room
    centre, leaving, size = len(jumps) // 2, rows[0], stop
    best, total = np.float32(unpaired), np.float32(0)
    for i in range(len(row)):
        best = max(best, row[i])
    for i in range(len(row)):
        if row[i] > best * _HOPELESS:
            mass = np.float32(0)
            for entry in range(np.uint64(start), np.uint64(stop)):
                state = np.uint32(places[entry, _STATE])
                mass += (
                    values[entry, _MASS] * leaving[state] * jumps[np.uint64(centre + i + 1 - state)]
                )
            places[size, _STATE], places[size, _ORIGIN] = i + 1, -1
            values[size, _MASS], values[size, _EMISSION] = mass * row[i], row[i]
            total += mass * row[i]
            size += 1
        row[i] = 0
    for entry in range(start, min(stop, start + 2 * len(row) + 2 - (size - stop))):
        places[size, _STATE], places[size, _ORIGIN] = places[entry, _STATE], entry
        values[size, _MASS] = values[entry, _MASS] * unpaired
        total += values[size, _MASS]
        size += 1
    scale, kept = np.float32(1) / total, stop
    least = min(_NEGLIGIBLE, np.float32(0.5) / (size - stop))
    for entry in range(np.uint64(stop), np.uint64(size)):
        if values[entry, _MASS] * scale > least:
            places[kept, _STATE], places[kept, _ORIGIN] = (
                places[entry, _STATE],
                places[entry, _ORIGIN],
            )
            values[kept, _MASS] = values[entry, _MASS] * scale
            values[kept, _EMISSION] = values[entry, _EMISSION] * scale
            kept += 1
    return kept, scale


@inner_kernel
def _go_back(
    row: Array, word: int, model: tuple[Array, Array, Array], room: tuple[Array, Array, Ints, Array]
) -> None:
    """One word's posteriors and jumps, and how likely the rest is from each state before it."""
    (jumps, _, counts), (places, values, steps, rows) = model, room
    centre, leaving = len(jumps) // 2, rows[0]
    start, stop = np.uint64(steps[word]), np.uint64(steps[word + 1])
    for entry in range(start, stop):
        values[entry, _LATER] = 0
    for after in range(stop, np.uint64(steps[word + 2])):
        if places[after, _ORIGIN] >= 0:
            values[places[after, _ORIGIN], _LATER] += rows[1, word] * values[after, _LATER]
            continue
        state, ahead = places[after, _STATE], values[after, _EMISSION] * values[after, _LATER]
        posterior = values[after, _MASS] * values[after, _LATER]
        if posterior > _LEAST_COUNT:
            row[state - 1] = posterior
            for entry in range(start, stop):
                before = np.uint32(places[entry, _STATE])
                jump = np.uint64(centre + state - before)
                way = leaving[before] * jumps[jump] * ahead
                values[entry, _LATER] += way
                counts[jump] += way * values[entry, _MASS]
