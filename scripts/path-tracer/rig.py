"""Checks the path tracer's leaves against photons that are followed through a turbid medium."""

import numpy as np

import tracer
from tracer import unit

# An oak's leaves in August (Noda and others, 2013).
REFLECTED = np.array([0.058, 0.077, 0.039])
TRANSMITTED = np.array([0.076, 0.099, 0.007])
LEAF_AREA_INDEX = 4.0
PATHS = 400_000
TOLERANCE = 0.05
UP = np.array([0.0, 1.0, 0.0])


def cosine_weighted(normals: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Points of a sphere that touches a plane are cosine-weighted directions from it."""
    return unit(unit(random.normal(size=(PATHS, 3))) + normals)


def by_photons(random: np.random.Generator) -> np.ndarray:
    """The shares of an even sky that pass, and that are reflected."""
    directions = cosine_weighted(-UP, random)
    depths = np.zeros(PATHS)
    weights = np.ones((PATHS, 3))
    shares = np.zeros((2, 3))
    for _ in range(tracer.MOST_BOUNCES):
        # A leaf at a random angle shows half of its area.
        depths -= directions[:, 1] * random.exponential(2.0, PATHS)
        for share, has_left in zip(shares, [depths > LEAF_AREA_INDEX, depths < 0]):
            share += weights[has_left].sum(axis=0) / PATHS
            weights[has_left] = 0
        normals = cosine_weighted(-directions, random)
        passes = random.random((PATHS, 1)) < 0.5
        weights *= 2 * np.where(passes, TRANSMITTED, REFLECTED)
        directions = cosine_weighted(np.where(passes, -normals, normals), random)
    return shares


def by_mitsuba(random: np.random.Generator) -> np.ndarray:
    """The same for cards from 1 m to 4 m over black ground. Half of each is cut away."""
    half_width = 20.0
    card_side = 0.1
    cards = int(LEAF_AREA_INDEX * (2 * half_width) ** 2 / (card_side**2 / 2))
    middles = random.uniform([-half_width, 1, -half_width], [half_width, 4, half_width], (cards, 3))
    axes, _ = np.linalg.qr(random.normal(size=(cards, 3, 3)))
    corners = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    positions = middles[:, None] + np.einsum("cij,kj->cki", axes[..., :2], corners * card_side)
    faces = np.arange(cards)[:, None, None] * 4 + np.array([[0, 1, 2], [0, 2, 3]])
    even = np.ones((2, 2, 1))
    bsdf = tracer.leaf(even * REFLECTED, even * TRANSMITTED, np.eye(2)[..., None])
    uvs = np.tile(corners, (cards, 1))
    layer = tracer.mesh(positions.reshape(-1, 3), uvs, faces.reshape(-1, 3), bsdf)
    scene = tracer.scene_of({"layer": layer, "ground": tracer.ground(np.zeros(3))})
    tracer.set_light(scene, {"to_sun": [0, 1, 0], "sun": [0, 0, 0], "sky": [1, 1, 1]})

    upward = cosine_weighted(UP, random)
    places = random.uniform([-5, 0, -5], [5, 0, 5], (PATHS, 3))
    passed = tracer.radiance(scene, places + UP * 0.5, upward)
    reflected = tracer.radiance(scene, places + UP * 4.5, -upward)
    return np.array([passed.mean(axis=0), reflected.mean(axis=0)])


def check() -> None:
    random = np.random.default_rng(1)
    wanted = by_photons(random)
    found = by_mitsuba(random)
    assert np.allclose(found, wanted, rtol=TOLERANCE), f"Mitsuba gives {found} for {wanted}"
