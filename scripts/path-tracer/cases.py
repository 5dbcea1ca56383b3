"""The scenes, lights and cameras that Thicket is judged on."""

from dataclasses import dataclass

import numpy as np

# The x and z of the middle of each scene, on level ground.
MIDDLE = 256.0
# Hours at which the sun is 57, 39 and 15 degrees up, with no clouds; and a closed deck of them.
SKIES = {"high": (12.0, 0.0), "middle": (15.0, 0.0), "low": (17.35, 0.0), "overcast": (15.0, 1.0)}
# Degrees round from the sun's bearing to the eye's.
SIDES = {"behind": 20.0, "beside": 90.0, "ahead": 160.0}


@dataclass
class Camera:
    name: str
    # Metres from the middle, and above the ground.
    distance: float
    height: float
    looks_at_height: float
    fov: float

    def eye(self, to_sun: list[float], side: str) -> np.ndarray:
        bearing = np.arctan2(to_sun[2], to_sun[0]) + np.radians(SIDES[side])
        aside = self.distance * np.array([np.cos(bearing), np.sin(bearing)])
        return np.array([MIDDLE + aside[0], self.height, MIDDLE + aside[1]]).round(2)

    def look_at(self) -> np.ndarray:
        return np.array([MIDDLE, self.looks_at_height, MIDDLE])


WHOLE_TREE = Camera("whole", distance=45, height=16, looks_at_height=6, fov=34)
ABOVE = Camera("above", distance=60, height=50, looks_at_height=10, fov=24)
# From here single shadows are not resolved, so the canopy is judged as a whole.
FAR = Camera("far", distance=700, height=400, looks_at_height=10, fov=2.4)
INSIDE = Camera("inside", distance=12, height=1.7, looks_at_height=2.5, fov=50)
OUTSIDE = Camera("outside", distance=95, height=12, looks_at_height=0, fov=26)


@dataclass
class Scene:
    name: str
    # Whether the shaders' constants were fitted to it.
    is_fitted: bool
    # The (x, z) of the plants of each species.
    plants: dict[str, np.ndarray]
    # Each is a camera, a sky and a side.
    views: list[tuple[Camera, str, str]]

    def text(self) -> str:
        lines = [
            "# Written by scripts/path-tracer/run.",
            'terrain = { size = 33, cell_size = 16, height = 0, picture = "ground.png" }',
            "sky = { haze = 0, wind = 0, flare = 0 }",
        ]
        for species, feet in self.plants.items():
            points = ", ".join(f"[{x:.1f}, {z:.1f}]" for x, z in feet)
            lines += ["[[plants]]", f'species = "{species}"', f"at = [{points}]"]
        return "\n".join(lines) + "\n"


def stand(radius: float, per_hectare: float, seed: int) -> np.ndarray:
    """A round wood. No two trunks are nearer than two thirds of their mean spacing."""
    random = np.random.default_rng(seed)
    least_distance = 2 / 3 * 100 / np.sqrt(per_hectare)
    feet = np.empty((0, 2))
    while len(feet) < per_hectare * np.pi * radius**2 / 1e4:
        foot = random.uniform(-radius, radius, 2)
        has_room = np.all(np.linalg.norm(feet - foot, axis=1) > least_distance)
        if np.linalg.norm(foot) < radius and has_room:
            feet = np.vstack([feet, foot])
    return feet + MIDDLE


def views(camera: Camera, sides: str) -> list[tuple[Camera, str, str]]:
    """One under each sky, from these sides in turn."""
    return [(camera, sky, side) for sky, side in zip(SKIES, sides.split())]


def scenes() -> list[Scene]:
    alone = np.array([[MIDDLE, MIDDLE]])
    all_round = [(WHOLE_TREE, sky, side) for sky in ["high", "middle", "low"] for side in SIDES]
    all_round.append((WHOLE_TREE, "overcast", "beside"))
    inside = views(INSIDE, "beside ahead behind beside")
    spruce_views = views(ABOVE, "behind beside ahead beside") + inside + views(FAR, "ahead behind beside")
    birch_views = views(ABOVE, "ahead behind beside beside") + inside + views(FAR, "beside ahead behind")
    oak_views = views(ABOVE, "beside ahead behind beside") + inside + views(FAR, "behind beside ahead")
    pine_views = views(ABOVE, "behind ahead beside beside") + inside + views(FAR, "ahead beside behind")
    outside = views(OUTSIDE, "ahead behind beside beside")
    mixed = stand(45, 400, 4)
    other_mixed = stand(45, 300, 6)
    return [
        Scene("oak", True, {"oak": alone}, all_round),
        Scene("spruce-stand", True, {"spruce": stand(55, 250, 1)}, spruce_views),
        Scene("birch-stand", True, {"birch": stand(55, 500, 2)}, birch_views),
        Scene("oak-stand", True, {"oak": stand(55, 140, 3)}, oak_views),
        Scene("edge", True, {"pine": mixed[0::2], "aspen": mixed[1::2]}, outside),
        Scene("spruce", False, {"spruce": alone}, all_round),
        Scene("pine-stand", False, {"pine": stand(55, 300, 5)}, pine_views),
        Scene("other-edge", False, {"spruce": other_mixed[0::2], "birch": other_mixed[1::2]}, outside),
    ]
