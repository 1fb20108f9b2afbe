"""An independent verdict on a beam as it is laid, from its list of pieces and the dense scan.

It follows each pattern of loads by itself, and shares no rule of the whole beam with the product.
"""

import itertools

import numpy as np

ROOT = {True: np.sqrt(18.5), False: np.sqrt(28.0)}
"""√f'c in MPa, by whether the code is SP."""


def cases(scan):
    return ("design", "long_term") if scan.sp else ("design", "dead_only")


def developed_shares(scan):
    """For each row of bars, the share of its force along the beam."""
    shares, depth = [], scan.values["section.depth"].item()
    for row in scan.values.rows("bars"):
        diameter = row["diameter"].item()
        if scan.sp:
            length = max(435 * diameter / (4 * 2.5 * 1.05), 15 * diameter, 0.2)
        else:
            top = row.option("face") == "top" and depth - row["offset"].item() - diameter / 2 > 0.3
            length = 420 * (1.3 if top else 1) * diameter / (2.1 * ROOT[False])
        inside = np.minimum(scan.x - row.get_or("start", -np.inf), row.get_or("end", np.inf) - scan.x)
        shares.append(np.clip(inside / length, 1e-3, 1))
    return shares


def strengths(scan, stacks, top, flange_width):
    """The ultimate moment along one face, in each case. The composite counts from ldf inside its shortest layer."""
    x, sign, at = scan.x, -1 if top else 1, np.arange(len(scan.x))
    forces = ("design", "long_term") if scan.sp else ("design", "dead", "live")
    moments = {name: np.full(len(x), sign * 1e3) for name in forces} | {"existing": scan.existing}
    best = None
    for stack in (None, *(stack for stack in stacks if stack.zone.top == top)):
        layers, width = np.zeros(len(x)), np.full(1, 0.1)
        if stack:
            development = np.sqrt(len(stack.layers) * 0.167 * 230e3 / ROOT[scan.sp]) / 1e3
            start, end = stack.layers[-1]
            layers = len(stack.layers) * 1.0 * (start + development <= x + 1e-6) * (x - 1e-6 <= end - development)
            width = np.full(1, stack.width * stack.count)
        found = scan.sections(top, at, moments, layers, flange_width, width, developed_shares(scan)).responses
        own = 1e3 * np.array([found["load_factor"], found["long_term_load_factor" if scan.sp else "load_factor"]])
        best = own if best is None else np.where(layers > 0, np.maximum(own, best), best)
    return best


def patterns_of_moments(scan, name):
    """The moments under every pattern of live load, and under SP with each dead load at its factor or at 0.9."""
    for pattern in scan.patterns():
        factors = [
            {scan.weights(row)[name], 0.9} if scan.sp and row.option("case") == "dead" else {scan.weights(row)[name]}
            for row, *_ in pattern
        ]
        for chosen in itertools.product(*factors):
            yield sum(factor * moment for factor, (_, moment, _) in zip(chosen, pattern, strict=True))


def shed(scan, moment, strength, half_width, bare_supports, share):
    """The moments once each of the `bare_supports` is lowered to its strength, but by no more than the share."""
    x, positions = scan.x, [position for position, _ in scan.supports]
    added = 0 * x
    for index in bare_supports:
        if 0 < index < len(positions) - 1 or scan.supports[index][1]:
            triangle = np.interp(x, positions, np.eye(len(positions))[index], left=0, right=0)
            faces = np.clip(positions[index] + np.array([-1, 1]) * (half_width + 2e-7), x[0], x[-1])
            if index == 0:
                faces = faces[1:]
            hogging, carried, lever = (np.interp(faces, x, table) for table in (-moment, strength, triangle))
            added += triangle * max(0, *(np.minimum(hogging - carried, share * hogging) / lever))
    return moment + added


def stirrup_intensities(scan, shear, lasting):
    """qsw along the beam, of the stirrups that stand close enough to count."""
    x, depth, found = scan.x, scan.values["section.depth"].item() - 0.05, 0 * scan.x
    greatest = (0.9 if lasting else 1) * 1.05e6 * scan.values["section.width"].item() * depth**2 / np.maximum(shear, 1)
    for row in scan.values.rows("stirrups"):
        there = (row.get_or("start", 0) <= x) & (x <= row.get_or("end", np.inf)) & (row["spacing"] <= greatest)
        found = np.maximum(found, there * 170e6 * np.pi * row["diameter"] ** 2 / 2 / row["spacing"])
    return found


def bending(scan, stacks, flange_width):
    """The greatest utilisation of the normal sections, and that of the inclined ones."""
    beam, x = scan.document["beam"], scan.x
    positions, half = np.array([p for p, _ in scan.supports]), scan.values["beam.support_width"].item() / 2
    clear = np.abs(x[:, None] - positions).min(axis=1) >= half - 1e-6
    cast, bay = beam.get("supported_by", "walls") != "walls", np.searchsorted(positions, x)
    covered = {stack.zone.number - 1 for stack in stacks if stack.zone.top}
    bare_supports = set(range(len(positions))) - covered if "redistribution" in beam else ()
    ultimate = [strengths(scan, stacks, top, flange_width) for top in (False, True)]
    normal = inclined = 0.0
    for case, name in enumerate(cases(scan)):
        moments = np.array(
            [
                shed(scan, own, ultimate[1][case], half * cast, bare_supports, beam.get("redistribution", 0))
                for own in patterns_of_moments(scan, name)
            ]
        )
        shear = np.max([np.abs(scan.total(pattern, name, 2)) for pattern in scan.patterns()], axis=0)
        intensity = stirrup_intensities(scan, shear, case) if scan.sp else 0 * x
        for top, envelope in enumerate((moments.max(axis=0), -moments.min(axis=0))):
            envelope, strength = envelope * (clear | (not (top and cast))), ultimate[top][case]
            normal = max(normal, (envelope / strength).max())
            depth = scan.values["section.depth"].item() - scan.values[f"bars.{2 if top else 0}.offset"].item()
            shift = max(depth, 12 * scan.values[f"bars.{2 if top else 0}.diameter"].item())
            for c, side in itertools.product(np.linspace(depth, 2 * depth, 41) if scan.sp else [shift], (-1, 1)):
                far = np.clip(np.searchsorted(x, x + side * c), 0, len(x) - 1)
                valid = (
                    clear & (bay[far] == bay) & (np.abs(np.abs(x[far] - x) - c) < 0.006) & (clear[far] | (not scan.sp))
                )
                stirrups = np.minimum(intensity, intensity[far]) * c**2 / 2
                inclined = max(inclined, (valid * np.interp(x + side * c, x, envelope) / (strength + stirrups)).max())
    return normal, inclined


def wrap_force(scan, runs):
    """A function that gives the mean Vf between two positions. Each piece stands for half a spacing on each side."""
    x, density = scan.x, 0 * scan.x
    depth, strength = scan.values["section.depth"].item() - 0.05, ROOT[scan.sp] ** 2
    for run in runs:
        thickness, working = run.layers * 0.167, (run.height - 0.05) * 1e3
        bond = 23300 / (thickness * 230e3) ** 0.58
        strain = min(0.004, (strength / 27) ** (2 / 3) * (1 - bond / working) * bond / 11900)
        force = 2 * thickness * run.width * 1e3 * 230e3 * strain * min(working / 1e3, depth) / run.spacing
        for left in run.positions:
            own = np.abs(x - left - run.width / 2) <= run.spacing / 2 + (run.spacing - run.width) / 2 * bool(run.clamps)
            density = np.maximum(density, own * force)
    positions, half = np.array([p for p, _ in scan.supports]), scan.values["beam.support_width"].item() / 2
    # Within a support, and up to the first step beyond its face, the wraps at the face count.
    outside = np.abs(x[:, None] - positions).min(axis=1) > half + 0.051
    for position, side in itertools.product(positions, (-1, 1)):
        own = ~outside & (np.abs(x - position) < 1) & (side * (x - position) > 0)
        density[own] = np.interp(position + side * (half + 0.06), x, density)
    total = np.r_[0, np.cumsum((density[1:] + density[:-1]) / 2 * np.diff(x))]

    def mean(start, end):
        length = np.abs(end - start)
        along = np.abs(np.interp(end, x, total) - np.interp(start, x, total)) / np.maximum(length, 1e-9)
        return np.where(length > 0.01, along, np.interp(start, x, density))

    return mean


def aci_shear(scan, carried):
    """By ACI 318-19, with the stirrups of `random_beam`."""
    x, depth, root = scan.x, scan.values["section.depth"].item() - 0.05, ROOT[False] * 1e6
    moments, shears = (
        np.array([scan.total(pattern, name, effect) for pattern in scan.patterns() for name in cases(scan)])
        for effect in (1, 2)
    )
    *bottom, top = (area * share for area, share in zip(scan.bar_areas(x), developed_shares(scan), strict=True))
    area = np.minimum(
        np.where(moments.max(axis=0) > 1, sum(bottom), np.inf), np.where(moments.min(axis=0) < -1, top, np.inf)
    )
    stirrups = 0 * x
    for row in scan.values.rows("stirrups"):
        there = (row.get_or("start", 0) <= x) & (x <= row.get_or("end", np.inf)) & (row["spacing"] <= depth)
        stirrups = np.maximum(stirrups, there * 420e6 * np.pi * row["diameter"] ** 2 / 2 / row["spacing"])
    by_bars, force = 0.66 * (np.minimum(area, 0.01) / (0.25 * depth)) ** (1 / 3), np.abs(shears).max(axis=0)
    factor = np.where(
        stirrups >= 0.35e6 * 0.25, np.maximum(0.17, by_bars), min(np.sqrt(2 / (1 + 4 * depth)), 1) * by_bars
    )
    wraps = carried(x, x)
    strength = force / (0.75 * (factor * root * 0.25 * depth + stirrups * depth + 0.85 * wraps))
    least = np.minimum(force / (0.75 * 0.083 * root * 0.25 * depth), 0.35e6 * 0.25 / (stirrups + wraps / depth + 1e-9))
    return max(strength.max(), least.max())


def sp_shear(scan, wrap_force=None):
    """The greatest utilisation of any inclined section, as the theory states it. Concrete is B25, stirrups A240.

    `wrap_force` gives the mean Vf between two positions.
    """
    x, depth, worst = scan.x, scan.values["section.depth"].item() - 0.05, 0.0
    stirrups = [(row.get_or("start", 0), row.get_or("end", np.inf), row) for row in scan.values.rows("stirrups")]
    start = np.flatnonzero(np.abs(x / 0.05 - np.round(x / 0.05)) < 1e-4)
    bay = np.searchsorted(scan.edges, x)
    for pattern in scan.patterns():
        for name, web in (("design", 1.05e6 * 0.25), ("long_term", 0.9 * 1.05e6 * 0.25)):
            force = scan.total(pattern, name, 2, np.sign(scan.total(pattern, name, 2)))
            spread = scan.total(
                [p for p in pattern if p[0].option("case") == "live" and "position" not in p[0]], name, 2
            )
            sign = np.sign(force[start]).astype(int)
            end = np.clip(start + sign * np.arange(0, 3 * depth / 0.0025, 3).astype(int)[:, None], 0, len(x) - 1)
            c = np.maximum(np.abs(x[end] - x[start]), 1e-6)
            q = sign * (force[end] + 0.5 * (spread[start] - spread[end])) * (bay[end] == bay[start])
            reach = np.minimum(c, 2 * depth)
            intensity = np.inf
            for middle in (x[start] + sign * reach / 2, x[end] - sign * reach / 2):
                within = [np.minimum(b, middle + reach / 2) - np.maximum(a, middle - reach / 2) for a, b, _ in stirrups]
                counted = (
                    170e6 * np.pi * row["diameter"] ** 2 / 2 / row["spacing"] * np.maximum(length, 0) / reach
                    for (*_, row), length in zip(stirrups, within, strict=True)
                )
                near = (row["spacing"] * np.abs(force[start]) <= web * depth**2 for *_, row in stirrups)
                intensity = np.minimum(intensity, sum(q * close for q, close in zip(counted, near, strict=True)))
            wraps = 0.75 * 0.85 * wrap_force(x[start], x[end]) * np.clip(c / depth, 0.6, 1) if wrap_force else 0
            concrete, reach = depth * np.clip(1.5 * depth / c, 0.5, 2.5), np.maximum(reach, 0.6 * depth)
            with_them = q / (np.minimum(web, 4 * intensity) * concrete + 0.75 * intensity * reach + wraps + 1e-9)
            worst = max(worst, np.minimum(with_them, q / (web * concrete + wraps)).max())
    return worst
