"""An independent solution: displacement elements, fixed fibres and secant iteration."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from tests.rod.studies import FACE, FILLER, young

ELEMENTS = 60
WIDTH = 0.1


def _fields(at):
    """Matrices from the unknowns (quadratic u and ψ, Hermite w) to fields at these places in every element."""
    edges = (1 - np.cos(np.pi * np.linspace(0, 1, ELEMENTS + 1))) / 2
    h, t = np.repeat(np.diff(edges), len(at)), np.tile(at, ELEMENTS)
    first, nodes = 2 * np.repeat(np.arange(ELEMENTS), len(at)), 2 * ELEMENTS + 1

    def matrix(offset, *shapes):
        rows = np.tile(np.arange(len(t)), len(shapes))
        columns = np.concatenate([offset + first + i for i in range(len(shapes))])
        return sparse.csr_array((np.concatenate(shapes), (rows, columns)), shape=(len(t), 3 * nodes + 1))

    value = (1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)
    slope = (4 * t - 3) / h, (4 - 8 * t) / h, (4 * t - 1) / h
    w = matrix(2 * nodes, 1 - 3 * t**2 + 2 * t**3, h * t * (1 - t) ** 2, 3 * t**2 - 2 * t**3, h * t**2 * (t - 1))
    bend = matrix(2 * nodes, (12 * t - 6) / h**2, (6 * t - 4) / h, (6 - 12 * t) / h**2, (6 * t - 2) / h)
    return h, matrix(0, *value), w, [matrix(0, *slope), matrix(nodes, *slope), bend, matrix(nodes, *value)]


def solve(supports, thickness, loads, constrained=False, scale=1.0):
    """w along a rod 1 m long, and the greatest strain intensity of each layer. `scale` multiplies the yield strains."""
    roots, weights = np.polynomial.legendre.leggauss(2)
    h, u, w, strains = _fields((roots + 1) / 2)
    dx, nodes = h * np.tile(weights, ELEMENTS) / 2, 2 * ELEMENTS + 1
    force = WIDTH * (loads.get("pressure", 0) * w + loads.get("traction", 0) * u).T @ dx
    force[nodes - 1] += loads.get("axial_force", 0)
    force[[2 * nodes + 1, -2, -1]] += (
        loads.get("start_moment", 0),
        loads.get("end_force", 0),
        -loads.get("end_moment", 0),
    )
    held = {
        "clamped": [nodes - 1, 2 * nodes + 1, -2, -1],
        "simple": [-2],
        "cantilever": [2 * nodes + 1],
    }[supports]
    free = np.delete(np.arange(len(force)), [0, nodes, 2 * nodes - 1, 2 * nodes, *held])
    stacked = sparse.vstack(strains).tocsc()[:, free]
    roots, weights = np.polynomial.legendre.leggauss(40)
    c = thickness[1] / 2
    layers = list(zip((FACE, FILLER, FACE), (-c - thickness[0], -c, c), thickness, (0, 1, 0), strict=True))

    def fibres(layer, places, section):
        material, upper, size, core = layer
        z = upper + size * places
        normal = np.array([np.ones_like(z), np.clip(z, -c, c), -z, 0 * z])
        eps, gamma = section.T @ normal, core * section[3][:, None]
        squared = 4 * eps**2 / 9 + gamma**2 / 3 if constrained else eps**2 + material["G"] / young(material) * gamma**2
        return normal, np.sqrt(squared)

    unknown = np.zeros(len(force))
    for _ in range(1000):
        section, secant = (stacked @ unknown[free]).reshape(4, -1), np.zeros((len(dx), 4, 4))
        for layer in layers:
            material, _, size, core = layer
            normal, intensity = fibres(layer, (roots + 1) / 2, section)
            limit = scale * material["yield"]
            kept = 1 - material["a"] * (1 - limit / np.maximum(intensity, limit)) ** material["n"]
            modulus = material["K"] + 4 / 3 * material["G"] * kept if constrained else young(material) * kept
            area = WIDTH * size * weights / 2
            secant += np.einsum("sf,if,jf->sij", modulus * area, normal, normal, optimize=True)
            secant[:, 3, 3] += core * material["G"] * kept @ area
        place = np.arange(len(dx))[:, None, None] + len(dx) * np.arange(4)[:, None] + np.zeros(4, dtype=int)
        moduli = sparse.csr_array(((secant * dx[:, None, None]).ravel(), (place.ravel(), place.swapaxes(1, 2).ravel())))
        step = spsolve((stacked.T @ moduli @ stacked).tocsc(), force[free] - stacked.T @ (moduli @ section.ravel()))
        unknown[free] += step
        if np.abs(step).max() < 1e-7 * np.abs(unknown).max():
            _, _, w, strains = _fields(np.linspace(0, 1, 5))
            section = np.array([matrix @ unknown for matrix in strains])
            return w @ unknown, [fibres(layer, np.array([0.0, 1.0]), section)[1].max() for layer in layers]
    raise AssertionError("the reference did not converge")
