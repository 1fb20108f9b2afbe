"""The multiple of one combination of loads that a structure carries: by the linear theory, or as built.

As built, the first buckling mode is the imperfection, with each sign. So is every other mode whose factor is under four
times the load that those two paths reach, and so are the worst mixtures of these modes. The later paths end at that
load if nothing ends them sooner.
"""

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from leanstruct.mechanics.arrays import Array, Indices
from leanstruct.mechanics.nonlinear.arc_length import LONGEST_STEP, FirstEvent, State, first_event, moved
from leanstruct.mechanics.plane.corotational import MOST_TILT, Paths, Perfect, imperfect
from leanstruct.mechanics.plane.grid import Grid, along
from leanstruct.mechanics.plane.imperfections import Runs, crookedness, scaled, worst_mixtures
from leanstruct.mechanics.plane.members import product
from leanstruct.mechanics.plane.modes import Modes, buckling_modes, tie_breakers
from leanstruct.mechanics.plane.statics import Linear
from leanstruct.mechanics.plane.strength import Strength, out_of_plane

MODE_REACH, FADED_REACH = 4.0, 4.5
"""Modes up to the first multiple of the load are imperfections. Up to the second they fade out of the mixtures,
so that the capacity does not jump as a mode passes the first."""
MOST_MODES = 300
MIXTURES, LEAST_PEAK = 16, 0.3
"""The worst mixture is sought for so many of the highest peaks of the strain, down to this share of the highest."""
NEGLIGIBLE = 1e-4
"""A mixture is not followed if it adds less than this share of the yield strain to what the other shapes cause."""
MEMBERS_AT_ONCE = 3000
"""Paths are followed together until they hold so many members, which keeps their matrices in the processor's cache."""
BACK_STEP = 1e-4
STEEPEST = 50.0
"""A zone's ratio r is extrapolated as growing no faster than the load to the power 1 + r times this."""


class Event(IntEnum):
    """What sets the capacity."""

    NONE = 0
    YIELD = 1
    INSTABILITY = 2
    TILT = 3
    BOW = 4
    TIPPING = 5


@dataclass(frozen=True)
class Envelope:
    """The greatest forces of all paths, each over its path's load factor, with shape (stations, members, designs)."""

    compression: Array
    moment: Array
    shear: Array
    strain: Array
    unbowed: Array
    """The strain over the yield strain, with and without the part that the imperfection surely causes."""


@dataclass(frozen=True)
class Capacity:
    """Load factors by design. They are infinite without a load, and NaN if a path was lost."""

    factor: Array
    """The least over single modes."""
    mixed: Array
    """The least over their mixtures too."""
    event: Indices
    """What ends the path that sets `mixed`."""
    usage: Array
    """The reciprocal of the factor at which each zone of each member fails, with shape (zones, members, designs).

    It is exact for the zone that ends a path. For the others it is extrapolated along the tangent at that end.
    """
    overall: Array
    """The same for the loss of stability and for the tilt, with shape (2, designs). Zero in the linear theory."""
    envelope: Envelope
    imperfection: Array
    """The stress-free shape of the path that sets `mixed`, with shape (size, designs)."""
    mode_count: Indices
    """How many modes served as imperfections. If that would be above `MOST_MODES`, the capacity is not known."""


def _zone_starts(grid: Grid, zones: int) -> Indices:
    """Return the first station of each zone. The zones are centred on equal steps from a member's start to its end."""
    return np.searchsorted(grid.stations, (np.arange(zones) - 0.5) / max(zones - 1, 1))


def _by_zone(at_stations: Array, grid: Grid, zones: int) -> Array:
    if len(at_stations) == 1:
        return np.broadcast_to(at_stations, (zones, *at_stations.shape[1:]))
    return np.array([part.max(axis=0) for part in np.split(at_stations, _zone_starts(grid, zones)[1:])])


@np.errstate(divide="ignore")
def linear_capacity(linear: Linear, strength: Strength, zones: int) -> Capacity:
    """Return the load factor at which a face first yields by the linear theory."""
    members, axial, moment = linear.members, linear.station_axial, linear.station_moments
    bends = members.grid.count > 0
    strain = strength.strain(axial, moment) if bends else np.abs(axial) * strength.axial
    usage = _by_zone(strain, members.grid, zones)
    factor = 1 / usage.max(axis=(0, 1))
    shear = np.abs(members.station_shears(linear.deformation.bending)) if bends else moment
    envelope = Envelope(np.maximum(-axial, 0), np.abs(moment), shear, strain, strain)
    event, none = np.where(np.isinf(factor), Event.NONE, Event.YIELD), np.zeros(len(factor), dtype=np.intp)
    perfect = np.zeros(linear.coordinates.shape)
    return Capacity(factor, factor, event, usage, np.zeros((2, len(factor))), envelope, perfect, none)


def as_built_capacity(
    linear: Linear, strength: Strength, runs: Runs, modes: Modes, size: Array, zones: int
) -> Capacity:
    """Return the capacity with imperfections whose greatest tilt or bow is `size`, a pure number for each design.

    `modes` are the lowest buckling modes. More are found where they are needed.
    """
    members, count = linear.members, linear.members.design_count
    perfect, elastic = Perfect(linear, strength, runs, modes.values[0]), linear_capacity(linear, strength, zones)
    found = _unloaded(elastic, len(members.grid.stations))
    typical = _typical_load(perfect, elastic)
    loaded = np.flatnonzero(np.isfinite(typical))
    first = scaled(members, runs, modes.shapes[0], size * np.isfinite(modes.values[0]))
    # Without a mode both signs are the perfect structure, so one path serves.
    designs = np.repeat(loaded, 1 + np.isfinite(modes.values[0, loaded]))
    signs = np.where(np.diff(designs, prepend=-1) > 0, 1.0, -1.0)
    _follow(found, perfect, designs, first[:, designs] * signs, typical, np.zeros(count), np.ones(len(designs), bool))
    found.mode_count[loaded] = np.isfinite(modes.values[0, loaded])

    reached = found.factor.copy()
    further = []
    for design in np.flatnonzero(np.isfinite(reached) & (modes.values[1] < FADED_REACH * reached)).tolist():
        own = _modes_below(linear, modes, design, FADED_REACH * reached[design])
        found.mode_count[design] = max((own.values < MODE_REACH * reached[design]).sum(), 1)
        if len(own.values) > MOST_MODES:
            found.mode_count[design] = len(own.values)
            continue
        singles, mixtures = _further_shapes(perfect, design, own, reached[design], size[design])
        shapes = np.hstack([singles, mixtures])
        further.append((np.full(shapes.shape[1], design), shapes, np.arange(shapes.shape[1]) < singles.shape[1]))
    if further:
        designs, shapes, single = (np.concatenate(parts, axis=-1) for parts in zip(*further, strict=True))
        _follow(found, perfect, designs, shapes, typical, 1 / reached, single)
    lost = np.isnan(elastic.factor + modes.values[0] + found.usage.sum(axis=(0, 1)))
    found.factor[lost] = found.mixed[lost] = np.nan
    return found


def load_path(
    linear: Linear, strength: Strength, runs: Runs, buckling: Array, imperfection: Array, longest: float = LONGEST_STEP
) -> list[State]:
    """Return the states along the path of one design with this stress-free shape. The last is its end."""
    perfect = Perfect(linear, strength, runs, buckling)
    typical = _typical_load(perfect, linear_capacity(linear, strength, 1))
    paths, states = imperfect(perfect, np.zeros(1, dtype=np.intp), imperfection, typical, np.zeros(1)), list[State]()
    end = first_event(paths, _undeformed(paths), longest, states)
    return [*states, end.state]


def _unloaded(elastic: Capacity, stations: int) -> Capacity:
    """The capacity before any path is followed, in arrays of its own which the paths then lower."""
    count, shape = len(elastic.factor), (stations, *elastic.usage.shape[1:])
    return replace(
        elastic,
        factor=np.full(count, np.inf),
        mixed=np.full(count, np.inf),
        event=np.zeros(count, dtype=np.intp),
        usage=np.zeros(elastic.usage.shape),
        envelope=Envelope(*np.zeros((5, *shape))),
    )


@np.errstate(divide="ignore")
def _typical_load(perfect: Perfect, elastic: Capacity) -> Array:
    """The least load factor at which the linear theory gives yield, buckling or the greatest tilt."""
    tilt = np.abs(perfect.linear.deformation.tilt).max(axis=0) / MOST_TILT
    nearness = np.maximum(np.maximum(1 / elastic.factor, tilt), 1 / perfect.buckling)
    lateral, envelope = perfect.strength.lateral, elastic.envelope
    if lateral is not None:
        sideways = np.maximum(envelope.compression * lateral[0], envelope.moment * lateral[2])
        nearness = np.maximum(nearness, sideways.max(axis=(0, 1)))
    return np.asarray(1 / nearness)


def _modes_below(linear: Linear, modes: Modes, design: int, factor: float) -> Modes:
    """One design's modes below a load factor, up to one more than `MOST_MODES`, with the modes along the last axis."""
    values, shapes = modes.values[:, design], modes.shapes[:, :, design]
    while values[-1] < factor and len(values) <= MOST_MODES:
        more = buckling_modes(linear.take(slice(design, design + 1)), min(4 * len(values), MOST_MODES + 1))
        values, shapes = more.values[:, 0], more.shapes[:, :, 0]
    kept = ~(values >= factor)
    return Modes(values[kept], shapes[kept].T)


def _further_shapes(perfect: Perfect, design: int, modes: Modes, load: float, size: float) -> tuple[Array, Array]:
    """One design's imperfections besides its first mode: the other modes with both signs, and the worst mixtures.

    By the linear theory of buckling, an imperfection in the shape of mode i grows by λ/(λ_i − λ) of itself.
    """
    one = slice(design, design + 1)
    linear, strength, runs = perfect.linear.take(one), perfect.strength.take(one), perfect.runs.take(one)
    members, measures = linear.members, crookedness(linear.members, runs, modes.shapes)
    greatest = np.abs(measures).max(axis=(0, 1))
    shapes = modes.shapes * size / greatest
    singles = shapes[:, 1:][:, modes.values[1:] < MODE_REACH * load]

    near, own = min(load, 0.98 * modes.values[0]), members.deformation(shapes)
    of_modes = strength.face_strains(own.stretch / members.flexibility, members.station_moments(own.bending))
    effects = np.array(of_modes) * near / (modes.values - near)
    of_loads = near * np.array(strength.face_strains(linear.station_axial, linear.station_moments))
    of_loads = np.broadcast_to(of_loads[..., 0], effects.shape[:-1])
    faded = np.clip((modes.values / load - MODE_REACH) / (FADED_REACH - MODE_REACH), 0, 0.999)
    faded[0] = 0.0
    estimate = np.abs(of_loads) + np.linalg.norm(effects * (1 - faded), axis=-1)
    targets = _peaks(estimate)
    wanted = effects[targets] * np.where(of_loads[targets] > 0, 1.0, -1.0)[:, None]
    alone = np.abs(wanted[:, modes.values < max(MODE_REACH * load, modes.values[1])]).max(axis=1)
    wanted, alone = wanted[alone > NEGLIGIBLE], alone[alone > NEGLIGIBLE]
    if not len(wanted):
        return np.hstack([singles, -singles]), singles[:, :0]
    rows = np.concatenate([measures[:1], measures[1::2]]).reshape(-1, len(greatest)) / greatest
    amplitudes = worst_mixtures(rows, wanted, faded / (1 - faded))
    amplitudes /= np.abs((measures / greatest).reshape(-1, len(greatest)) @ amplitudes.T).max(axis=0)[:, None]
    worse: list[int] = []
    for target, reached in enumerate(wanted @ amplitudes.T):
        if reached[target] > reached[worse].max(initial=alone[target]) + NEGLIGIBLE:
            worse.append(target)
    return np.hstack([singles, -singles]), shapes @ amplitudes[worse].T


def _peaks(strains: Array) -> tuple[Indices, Indices, Indices]:
    """The face, the station and the member of the highest peaks of the strains along the members."""
    strains = strains * tie_breakers(strains.size).reshape(strains.shape)
    greater = strains.max(axis=0)
    padded = np.pad(greater, ((1, 1), (0, 0)))
    peaks = np.where((greater >= padded[:-2]) & (greater > padded[2:]), greater, 0.0)
    highest = np.argsort(-peaks, axis=None)[:MIXTURES]
    stations, members = np.divmod(highest[peaks.ravel()[highest] > LEAST_PEAK * peaks.max()], peaks.shape[1])
    return strains[:, stations, members].argmax(axis=0), stations, members


def _undeformed(paths: Paths) -> State:
    return State(np.zeros(paths.metric.shape), np.zeros(paths.chord.shape))


def _follow(
    found: Capacity, perfect: Perfect, designs: Indices, shapes: Array, typical: Array, per_load: Array, single: Array
) -> None:
    """Follow a path for each of `designs` and `shapes`, and lower the capacity that was `found` by what they reach.

    `typical` and `per_load` are by design. `single` tells the paths of one mode from those of a mixture.
    """
    step = max(MEMBERS_AT_ONCE // perfect.members.topology.member_count, 2)
    for start in range(0, len(designs), step):
        part = slice(start, start + step)
        own = designs[part]
        paths = imperfect(perfect, own, shapes[:, part], typical[own], per_load[own])
        end = first_event(paths, _undeformed(paths))
        # A path that ends at the given load sets no capacity.
        load = np.where(end.event == 1, np.inf, end.state.unknowns[:, -1])
        np.minimum.at(found.factor, own, np.where(single[part], load, np.inf))
        np.minimum.at(found.mixed, own, load)
        worst = load == found.mixed[own]
        found.event[own[worst]] = _events(paths, end)[worst]
        found.imperfection[:, own[worst]] = shapes[:, part][:, worst]
        wholes = found.usage, found.overall, *vars(found.envelope).values()
        for whole, by_path in zip(wholes, _at_end(paths, end, len(found.usage)), strict=True):
            _raise_to(whole, own, by_path)


def _raise_to(whole: Array, designs: Indices, by_path: Array) -> None:
    """Raise each design's entries, along the last axis, to the greatest among its paths."""
    waiting = np.arange(len(designs))
    while len(waiting):
        distinct, firsts = np.unique(designs[waiting], return_index=True)
        whole[..., distinct] = np.maximum(whole[..., distinct], by_path[..., waiting[firsts]])
        waiting = np.delete(waiting, firsts)


def _events(paths: Paths, end: FirstEvent) -> Indices:
    """The `Event` at the end of each path. The columns are those of `Paths.ratios`, after the loss of stability."""
    count, lateral = paths.chord.shape[1], paths.perfect.strength.lateral
    columns = [Event.INSTABILITY, Event.NONE, Event.TILT, *[Event.YIELD] * count, *[Event.TIPPING] * count]
    events = np.array(columns)[end.event]
    if lateral is None:
        return events
    member = np.clip(end.event - 3, 0, count - 1)
    bowed = (lateral[3].max(axis=0)[member, paths.designs] > 0) & (
        end.state.condensed[np.arange(len(member)), member] < 0
    )
    return np.where((events == Event.YIELD) & bowed, Event.BOW, events)


def _at_end(paths: Paths, end: FirstEvent, zones: int) -> list[Array]:
    """For each path, `Capacity.usage`, `Capacity.overall` and the fields of `Envelope`."""
    members, load = paths.perfect.members, end.state.unknowns[:, -1]
    before = moved(end.state, end.tangent, np.full(len(load), -BACK_STEP))
    rise = np.maximum(1 - before.unknowns[:, -1] / load, 1e-300)

    def usage(now: Array, earlier: Array) -> Array:
        """A ratio r that grows as the power k of the load reaches 1 at λ (1 + (1 − r)/(k r)), by its tangent."""
        growth = np.clip((now - earlier) / rise, now / 2, STEEPEST * now**2 + now)
        return np.asarray(growth / (growth + 1 - np.minimum(now, 1)))

    by_zone = (
        np.array([_by_zone(r, members.grid, zones) for r in paths.station_ratios(at)]) for at in (end.state, before)
    )
    # Pivots may fall late, so the buckling factor counts too. It must not govern: a structure may carry more.
    nearness = np.minimum(load / paths.perfect.buckling[paths.designs], 0.9)
    overall = np.array(
        [np.maximum(end.softening, nearness), usage(paths.tilt_ratio(end.state), paths.tilt_ratio(before))]
    )
    forces = paths.forces(end.state, with_bow=True)
    coefficients = product(members.moments[..., paths.designs], paths.deformation(end.state)[2])
    shear = along(members.grid.station_slopes, coefficients) / members.length[:, paths.designs]
    envelope = -forces.axial, np.abs(forces.moment), np.abs(shear), forces.strain, forces.strain - forces.bowed
    return [part / load for part in (usage(*by_zone).max(axis=0), overall, *envelope)]


def lateral_ratios(envelope: Envelope, lateral: Array, load: Array) -> tuple[Array, Array]:
    """Return the two ratios of `out_of_plane` at the stations, with the envelope scaled to a load factor by design."""
    bowed = (envelope.strain - envelope.unbowed) * load
    return out_of_plane(lateral, -envelope.compression * load, envelope.moment * load, envelope.strain * load, bowed)
