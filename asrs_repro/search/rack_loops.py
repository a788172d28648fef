"""Hamzaoui, Arbaoui, Yalaoui and Sari's method and two enumerations, as plain compiled loops.

The letters and line numbers are the paper's. Each search takes one capacity N, keeps the best
design so far in ``best`` as H, V, M and its cycle time, and returns its number of steps. A step
is one test of a divisor or a capacity, or one maximum added to a sum. Numba renews its cache only
when this file changes, so all that it compiles is here.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable

from asrs_repro.models.discrete_cycles import Floats
from asrs_repro.models.rack_systems import FLOW_RACK, MOBILE_RACK, UNIT_LOAD, Design, RackSystem
from asrs_repro.search.compiled import compiled

PAPER, TRIPLES, PAIRS = "paper's method", "enumeration over triples", "enumeration over pairs"
METHODS = PAPER, TRIPLES, PAIRS
# Only the outermost loop is called from Python, and sparing the others a way in halves compiling.
_inner = register_jitable(error_model="numpy", no_cfunc_wrapper=True)


class Rack(NamedTuple):
    """A ``RackSystem`` in the numbers that Numba takes."""

    is_flow: bool
    is_mobile: bool
    th: float
    tv: float
    tp: float
    tr: float
    rho: float
    H_step: int
    M_least: int
    M_step: int

    @classmethod
    def of(cls, system: RackSystem) -> "Rack":
        if system.kind == UNIT_LOAD or system.max_levels is not None:
            raise ValueError("system: the paper's searches take a rack with depth and no roof")
        lengths, _, depths = system.sides
        kinds = system.kind == FLOW_RACK, system.kind == MOBILE_RACK
        times = system.column_time, system.level_time, system.aisle_time, system.rack_time
        return cls(*kinds, *times, system.load_rate, lengths.step, depths.start, depths.step)


@_inner
def update_best(rack: Rack, H: int, V: int, M: int, best: Floats) -> int:
    """Add up Eq. 2, 5 or 6 term by term, and keep the design if it is the best so far."""
    th, tv, tp, rho, N = rack.th, rack.tv, rack.tp, rack.rho, H * V * M
    S1, S2, steps = 0.0, 0.0, 0
    if rack.is_flow:
        for i in range(1, H // 2 + 1):
            for j in range(1, V + 1):
                S1 += max((2 * i - 1) * th, j * tv)
                S2 += max(2 * i * th, j * tv)
                steps += 2
        moving = (rho * M - 1) * (2 * (S1 + S2) + rho * N * max(th, tv))
        ERC = (4 / (1 / S1 + 1 / S2) + moving) / (rho * N)
    else:
        for k in range(1, M // 2 + 1):
            for i in range(1, H + 1):
                for j in range(1, V + 1):
                    S1 += max(i * th + k * tp, j * tv)
                    steps += 1
                    if rack.is_mobile:
                        S2 += max(i * th + max(rack.tr, k * tp), j * tv)
                        steps += 1
        ERC = 2 * (S1 + S2) / N if rack.is_mobile else 4 * S1 / N
    if best[3] > ERC:
        best[0], best[1], best[2], best[3] = H, V, M, ERC
    return steps


@_inner
def algorithm_1(rack: Rack, N: int, best: Floats) -> int:
    """Split N into a face and a depth, by its divisors up to its square root."""
    steps = 0
    for i in range(2, int(math.sqrt(N)) + 1):  # line 3
        steps += 1
        if N % i == 0:
            if _is_allowed(rack, i, N // i):  # line 5
                steps += algorithm_2(rack, i, N // i, best)
            if _is_allowed(rack, N // i, i) and N // i != i:  # line 8
                steps += algorithm_2(rack, N // i, i, best)
    return steps


@_inner
def _is_allowed(rack: Rack, face: int, M: int) -> bool:
    """The listing asks for an even face. We add Eq. 9, and with aisles ask for an even depth."""
    return face % rack.H_step == 0 and face != 2 and rack.M_least <= M and M % rack.M_step == 0


@_inner
def algorithm_2(rack: Rack, a: int, b: int, best: Floats) -> int:
    """Split a face of ``a`` cells into its sides, and skip a design that its mirror image beats."""
    steps = 0
    for j in range(2, int(math.sqrt(a)) + 1):  # line 2
        steps += 1
        if a % j == 0:
            wide = (a // j) % rack.H_step == 0  # lines 4 and 26
            tall = j % rack.H_step == 0 and j != a // j  # lines 4 and 29; a square counts once
            if wide and tall:
                if _wide_wins(rack, j, a // j, b):  # lines 9 and 10
                    tall = False
                elif _tall_wins(rack, j):  # lines 16 and 17
                    wide = False
            if wide:
                steps += update_best(rack, a // j, j, b, best)
            if tall:
                steps += update_best(rack, j, a // j, b, best)
    return steps


@_inner
def _wide_wins(rack: Rack, short: int, long: int, M: int) -> bool:
    th, tv = rack.th, rack.tv
    if rack.is_flow:
        return th < tv and short >= th / (tv - th) - 1  # Property 1
    aisles = max(rack.tr, M * rack.tp) if rack.is_mobile else M * rack.tp
    return (short + 1) * tv - long * th > aisles  # Properties 3 and 4


@_inner
def _tall_wins(rack: Rack, short: int) -> bool:
    th, tv = rack.th, rack.tv
    if rack.is_flow:
        return th > tv and short >= tv / (th - tv) - 1  # Property 2
    return th >= tv  # Properties 3 and 4


@_inner
def over_triples(rack: Rack, N: int, best: Floats) -> int:
    """Let H, V and M each count up from 1, as Section 4.3 describes, until HVM passes N."""
    steps = 0
    for H in range(1, N + 1):
        for V in range(1, N // H + 1):
            M = 1
            while H * V * M <= N:
                steps += 1
                if H * V * M == N and _is_design(rack, H, V, M):
                    steps += update_best(rack, H, V, M, best)
                M += 1
    return steps


@_inner
def _is_design(rack: Rack, H: int, V: int, M: int) -> bool:
    return H > 1 and V > 1 and H % rack.H_step == 0 and _is_allowed(rack, H * V, M)


@_inner
def over_pairs(rack: Rack, N: int, best: Floats) -> int:
    """Try only the H and V that the constraints allow, and find M by a division."""
    steps = 0
    for H in range(2, N // (2 * rack.M_least) + 1, rack.H_step):
        for V in range(2, N // (H * rack.M_least) + 1):
            steps += 1
            if N % (H * V) == 0 and (N // (H * V)) % rack.M_step == 0:
                steps += update_best(rack, H, V, N // (H * V), best)
    return steps


@partial(compiled, error_model="numpy")
def _each_capacity(method: int, rack: Rack, start: int, stop: int, best: Floats) -> int:
    steps = 0
    for N in range(start, stop):
        if method == 0:
            steps += algorithm_1(rack, N, best)
        elif method == 1:
            steps += over_triples(rack, N, best)
        else:
            steps += over_pairs(rack, N, best)
    return steps


class Found(NamedTuple):
    """The first design with the shortest cycle, which is infinite if there is no design."""

    design: Design
    cycle_time: float
    steps: int


def run(method: str, system: RackSystem, capacities: range) -> Found:
    """Search each of ``capacities`` with one of ``METHODS``."""
    best = np.array([0, 0, 0, math.inf])  # line 2 of Algorithm 1
    number, rack = METHODS.index(method), Rack.of(system)
    steps = _each_capacity(number, rack, capacities.start, capacities.stop, best)
    return Found(Design(*map(int, best[:3])), float(best[3]), steps)
