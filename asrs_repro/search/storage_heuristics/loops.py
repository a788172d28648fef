"""The generation loops, compiled by Numba. They follow the steps of Cunkas and Ozer's Section 3.

Only whole numbers, the four basic operations and square roots occur, so a run gives the same bits
on every processor, and in plain Python. Numba renews its cache only when this file changes, so all
that it compiles is here. Indices are unsigned and choices are sums, because in these loops a test
costs more than the work. A run fills ``history`` with its best length so far, stops early at a
length of ``enough``, and returns its count of replacements.
"""

from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numba.extending import register_jitable
from numpy import float64, int32, int64, uint32, uint64
from numpy.typing import NDArray

from asrs_repro.models.quadruple_cycle import Floats
from asrs_repro.search.compiled import compiled

Codes: TypeAlias = NDArray[uint32]
Array: TypeAlias = NDArray[Any]
Tables: TypeAlias = tuple[Array, Array, Codes]
HEADER = 3
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
# A step is plain Python to the tests, and part of the run that calls it to Numba.
_step = register_jitable(forceinline=True, **_OPTIONS)
_compiled: Any = partial(compiled, **_OPTIONS)


class Work(NamedTuple):
    """The arrays of one run. At first every individual is dead, and listed in ``who``."""

    pairs: Codes  # The codes of all first cells, then of all second cells.
    lengths: Floats
    best: Codes  # The two codes of the best individual so far.
    who: Codes  # This and ``dead`` list individuals, up to a count.
    dead: Codes
    spare: Codes  # As long as ``pairs``: the particles' own bests, or the children.
    squares: Floats
    chance: Codes  # Random numbers of 32 bits, as ``new_chance`` lays them out.


def new_chance(seed: int, size: int) -> Codes:
    """Room for ``size`` numbers, after the place of the next one and the generator's state."""
    chance = np.zeros(HEADER + size + size % 2, uint32)
    chance[:HEADER] = len(chance), *divmod(seed, 2**32)
    return chance


@register_jitable(**_OPTIONS)
def refill(chance: Codes) -> None:
    """The next words of the generator SplitMix64: their upper halves, then their lower ones."""
    half = len(chance) - HEADER >> 1
    state = uint64(chance[1]) << uint64(32) | uint64(chance[2])
    for i in range(HEADER, HEADER + half):
        state += uint64(0x9E3779B97F4A7C15)
        word = (state ^ state >> uint64(30)) * uint64(0xBF58476D1CE4E5B9)
        word = (word ^ word >> uint64(27)) * uint64(0x94D049BB133111EB)
        word ^= word >> uint64(31)
        chance[uint64(i)], chance[uint64(half + i)] = uint32(word >> uint64(32)), uint32(word)
    chance[0], chance[1], chance[2] = HEADER, uint32(state >> uint64(32)), uint32(state)


@_step
def take(chance: Codes, count: Any) -> Any:
    """Where the next ``count`` random numbers begin."""
    if int64(chance[0]) + count > len(chance):
        refill(chance)
    at = int64(chance[0])
    chance[0] = at + count
    return at


@_step
def below(number: Any, count: Any) -> Any:
    """A random number, scaled to a whole number below ``count``."""
    return uint64(number) * uint64(count) >> uint64(32)


@_step
def two_different(one: Any, other: Any, count: Any) -> Any:
    """Two random numbers, scaled to two different whole numbers below ``count``."""
    first, second = below(one, count), below(other, count - 1)
    return first, second + uint64(second >= first)


@_step
def list_dead(room: Array, pairs: Codes, who: Codes, count: Any, dead: Codes) -> int:
    """List those of ``who`` that are not two different empty cells, and count them."""
    n, found = uint32(len(pairs) >> 1), 0
    for k in range(count):
        i = who[k]
        first, second = pairs[i], pairs[n + i]
        dead[uint64(found)] = i
        found += int((room[first] == 0) | (room[second] <= (first == second)))
    return found


@_step
def replace_dead(
    room: Array, empty: Codes, pairs: Codes, who: Codes, count: Any, dead: Codes, chance: Codes
) -> int:
    """Draw the dead among ``who`` anew, and count them."""
    n, found = uint32(len(pairs) >> 1), list_dead(room, pairs, who, count, dead)
    at = take(chance, 2 * found)
    for k in range(found):
        numbers = chance[uint64(at + k)], chance[uint64(at + found + k)]
        one, other = two_different(numbers[0], numbers[1], len(empty))
        pairs[dead[k]], pairs[n + dead[k]] = empty[one], empty[other]
    return found


@_step
def evaluate(
    cells: Array, pairs: Codes, lengths: Floats, squares: Floats, least: float, best: Codes
) -> Any:
    """Eq. 1 for everyone. Returns the shortest length; notes its cells if it beats ``least``."""
    n = len(lengths)
    for i in range(n):
        first, second = cells[pairs[i]], cells[pairs[uint64(n + i)]]
        dx, dy = first["x"] - second["x"], first["y"] - second["y"]
        squares[i], lengths[i] = dx * dx + dy * dy, first["head"] + second["tail"]
    # Positive floats are ordered as their bits are, and of those a processor compares many at once.
    lowest = int64(2**63 - 1)
    for i in range(n):
        lengths[i] += np.sqrt(squares[i])
        bits = np.float64(lengths[i]).view(int64)
        lowest = bits if bits < lowest else lowest
    shortest = int64(lowest).view(np.float64)
    if shortest < least:
        i = 0
        while lengths[i] > shortest:
            i += 1
        best[0], best[1] = pairs[i], pairs[n + i]
    return shortest


@_step
def place(code: Any, stride: Any) -> Any:
    """The column and the level of a cell."""
    number = float64(int32(code))
    column = np.floor(number * (1 / stride))
    return column, number - column * stride


@_step
def weights(number: Any) -> Any:
    """Each half of a random number weighs one pull: ample for a move rounded to a cell."""
    return int32(number >> 16) * 2.0**-16, int32(number & 0xFFFF) * 2.0**-16


@_step
def velocity(before: Any, to_own: Any, to_best: Any, number: Any, rates: Any) -> Any:
    one, other = weights(number)
    return rates[0] * before + rates[1] * one * to_own + rates[2] * other * to_best


@_compiled
def deal(chance: Codes, empty: Array, newcomers: Floats, r1: Floats, r2: Floats) -> None:
    """A generation's random numbers as ``swarm`` uses them, in rows of four for each particle."""
    n = len(newcomers)
    at = take(chance, 2 * n)
    for i in range(n):
        one, other = two_different(chance[uint64(at + i)], chance[uint64(at + n + i)], len(empty))
        for j in range(2):
            newcomers[i, j], newcomers[i, 2 + j] = empty[one, j], empty[other, j]
    at = take(chance, 4 * n)
    for i in range(n):
        for j in range(4):
            r1[i, j], r2[i, j] = weights(chance[uint64(at + (2 * (j % 2) + j // 2) * n + i)])


@_compiled
def swarm(tables: Tables, work: Work, history: Floats, enough: float, settings: Any) -> int:
    """One run of Section 3.1, with the ``settings`` of ``ParticleSwarm.loop``."""
    cells, room, empty = tables
    pairs, lengths, best, who, dead, own_best, squares, chance = work
    along, up, own_lengths, (columns, levels, stride, outside), rates, inherit_best = settings
    n, least = len(lengths), np.inf
    replaced = -n
    for generation in range(len(history)):
        # Each particle has its own two numbers, used or not, so that a plain loop can follow.
        count, at = list_dead(room, pairs, who, n, dead), take(chance, 2 * n)
        replaced += count
        for k in range(count):
            first, second = dead[k], uint32(n) + dead[k]
            numbers = chance[uint64(at + first)], chance[uint64(at + second)]
            one, other = two_different(numbers[0], numbers[1], len(empty))
            pairs[first], pairs[second] = empty[one], empty[other]
            along[first] = along[second] = up[first] = up[second] = 0
            if not inherit_best or generation == 0:
                own_lengths[first] = np.inf
        shortest = evaluate(cells, pairs, lengths, squares, least, best)
        history[generation] = least = shortest if shortest < least else least
        if least <= enough or generation == len(history) - 1:
            break
        if columns == 0:  # Random search: no particle can stay in the rack, wherever it flies.
            pairs[:n] = outside
            continue
        for i in range(n):
            j = uint64(n + i)
            if lengths[i] < own_lengths[i]:
                own_lengths[i], own_best[i], own_best[j] = lengths[i], pairs[i], pairs[j]
        at, first, second = take(chance, 4 * n), best[0], best[1]
        for c in range(2 * n):
            x, y = place(pairs[c], stride)
            own_x, own_y = place(own_best[c], stride)
            best_x, best_y = place(first if int32(c) < int32(n) else second, stride)
            along[c] = velocity(along[c], own_x - x, best_x - x, chance[uint64(at + c)], rates)
            up[c] = velocity(up[c], own_y - y, best_y - y, chance[uint64(at + 2 * n + c)], rates)
            x, y = np.rint(x + along[c]), np.rint(y + up[c])
            inside = (x >= 0) & (x < columns) & (y >= 0) & (y < levels)
            pairs[c] = int32(x * stride + y if inside else outside)
    return replaced


@_step
def select(
    lengths: Floats,
    shortest: float,
    by_tournament: bool,
    parents: Codes,
    odds: Codes,
    chance: Codes,
) -> None:
    """A parent for each place: by a roulette wheel on 1 / length, or the shorter of two."""
    n, filled = len(lengths), 0
    while by_tournament and filled < n:
        at = take(chance, int64(2))
        one, other = below(chance[at], n), below(chance[at + 1], n)
        parents[filled] = other if lengths[other] < lengths[one] else one
        filled += 1
    # To accept a uniform pick with chance shortest / length equals the wheel, and needs no search.
    for i in range(n):
        odds[i] = int32(shortest / lengths[i] * (2**31 - 1))
    while filled < n:
        at = take(chance, n - filled)
        for k in range(at, at + n - filled):
            spin = uint64(chance[uint64(k)]) * uint64(n)
            parents[uint64(filled)] = pick = spin >> uint64(32)
            filled += int(uint32(spin) >> 1 <= odds[pick])


@_step
def successes(trials: Codes, odds: Array, chance: Codes) -> int:
    """Shuffle the ``trials`` that succeed to the front. ``odds`` is as ``lottery`` gives it."""
    number, count = chance[take(chance, int64(1))], 0
    while odds[count] <= number:
        count += 1
    at = take(chance, count)
    for k in range(count):
        other = uint64(k) + below(chance[uint64(at + k)], len(trials) - k)
        trials[k], trials[other] = trials[other], trials[k]
    return count


@_step
def cross(pairs: Codes, lefts: Codes, count: int, cuts: Codes, who: Codes, chance: Codes) -> None:
    """Let each of ``lefts`` and its neighbour swap the genes behind a cut. Lists all in ``who``."""
    n, at = len(pairs) >> 1, take(chance, count)
    for k in range(count):
        left, cut = int64(lefts[k]), below(chance[uint64(at + k)], len(cuts))
        who[2 * k], who[2 * k + 1] = left, left + 1
        for cell in range(2):
            one, other = uint64(cell * n + left), uint64(cell * n + left + 1)
            swap = (pairs[one] ^ pairs[other]) & cuts[cut, cell]
            pairs[one] ^= swap
            pairs[other] ^= swap


@_step
def mutate(
    pairs: Codes, spots: Codes, count: int, genes: Codes, binary: bool, who: Codes, chance: Codes
) -> None:
    """Flip a bit, or draw a number anew, at each of ``spots``. Lists their owners in ``who``."""
    n, at = uint32(len(pairs) >> 1), take(chance, count)
    for k in range(count):
        who[k] = i = uint32(spots[k] >> 8)
        gene = uint32(spots[k] & 255)
        j, shift, mask = genes[gene, 0] * n + i, genes[gene, 1], genes[gene, 2]
        value = below(chance[uint64(at + k)], genes[gene, 3])
        pairs[j] ^= (mask if binary else pairs[j] >> shift & mask ^ value) << shift


@_step
def keep_once(who: Codes, count: int, marks: Codes) -> int:
    """Drop the repeats from ``who``, so that no individual is replaced twice. Counts the rest."""
    for k in range(count):
        marks[who[k]] = k
    kept = 0
    for k in range(count):
        who[uint64(kept)] = i = who[k]
        kept += int(marks[i] == k)
    return kept


@_compiled
def genetic(tables: Tables, work: Work, history: Floats, enough: float, settings: Any) -> int:
    """One run of Section 3.2, with the ``settings`` of ``GeneticAlgorithm.loop``."""
    cells, room, empty = tables
    pairs, lengths, best, who, dead, children, squares, chance = work
    lefts, crossings, cuts, spots, mutations, genes, binary, by_tournament, elitism = settings
    n, least = len(lengths), np.inf
    count, replaced = n, -n
    for generation in range(len(history)):
        replaced += replace_dead(room, empty, pairs, who, count, dead, chance)
        if elitism and generation > 0:
            pairs[0], pairs[n] = best[0], best[1]
        shortest = evaluate(cells, pairs, lengths, squares, least, best)
        history[generation] = least = shortest if shortest < least else least
        if least <= enough or generation == len(history) - 1:
            break
        select(lengths, shortest, by_tournament, who, dead, chance)
        for i in range(n):
            children[i], children[uint64(n + i)] = pairs[who[i]], pairs[uint32(n) + who[i]]
        pairs, children = children, pairs
        count = successes(lefts, crossings, chance)
        cross(pairs, lefts, count, cuts, who, chance)
        replaced += replace_dead(room, empty, pairs, who, 2 * count, dead, chance)
        count = successes(spots, mutations, chance)
        mutate(pairs, spots, count, genes, binary, who, chance)
        count = keep_once(who, count, children)
    for c in range(2 * n):  # Either array may be ``work.pairs`` by now.
        children[c] = pairs[c]
    return replaced
