"""Path-traces each case, and writes its regions and their mean radiance as test data."""

import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

import cases
import rig
import tracer

DATA = Path(__file__).resolve().parents[2] / "demo-app/tests/path-traced"
WIDTH, HEIGHT = 240, 180
SAMPLES_ACROSS = 2
# A region is made of blocks of so many pixels along a side.
BLOCK = 10
GROUND_SRGB = (85, 90, 60)
# What is higher than this many metres is a plant.
PLANT_HEIGHT = 0.3
# The shares of a block's plant samples that are in the sun, in a sunlit crown and in a shaded one.
SUNLIT_SHARE, SHADED_SHARE = 0.5, 0.25
# The metres from the nearest trunk within which ground is floor, and beyond which it is open.
FLOOR_REACH, OPEN_FROM = 6.0, 20.0
# A region with a smaller share of the picture is too small to have a steady mean.
LEAST_SHARE = 0.02


def thicket(*arguments: object) -> None:
    subprocess.run([sys.argv[1], *map(str, arguments)], check=True, stderr=subprocess.DEVNULL)


def exported_shapes(scene_file: Path, folder: Path) -> tuple[dict, np.ndarray]:
    """Mitsuba's shapes for a scene's exported plants and placements, and their feet."""
    thicket("export", scene_file, "-o", folder / "placements.csv")
    rows = list(csv.DictReader((folder / "placements.csv").read_text().splitlines()))
    shapes = {"ground": tracer.ground(tracer.linear(np.array(GROUND_SRGB) / 255))}
    assert all(float(row["yaw"]) == 0 and float(row["scale"]) == 1 for row in rows)
    feet = np.array([[float(row[axis]) for axis in "xyz"] for row in rows])
    names = np.array([row["species"] for row in rows])
    for species in set(names):
        thicket("export", species, "-o", folder / f"{species}.obj")
        meshes = tracer.read_plants(folder / f"{species}.obj", feet[names == species])
        shapes |= {f"{species} {index}": mesh for index, mesh in enumerate(meshes)}
    return shapes, feet[:, [0, 2]]


def light_of(sky: str, folder: Path) -> dict:
    hour, clouds = cases.SKIES[sky]
    (folder / "bare.toml").write_text("terrain = { size = 3, height = 0 }\nsky = { haze = 0 }")
    outputs = ["-o", folder / "bare.png", "--report", folder / "bare.json", "--size", "8x8"]
    thicket("render", folder / "bare.toml", "--hour", hour, "--clouds", clouds, *outputs)
    return json.loads((folder / "bare.json").read_text())["light"]


def camera_rays(eye: np.ndarray, look_at: np.ndarray, fov: float, size: tuple[int, int]) -> np.ndarray:
    """Unit rays through an even grid, row by row."""
    width, height = size
    ahead = tracer.unit(look_at - eye)
    right = tracer.unit(np.cross(ahead, [0, 1, 0]))
    down = np.cross(ahead, right)
    step = 2 * np.tan(np.radians(fov) / 2) / height
    rows, columns = np.mgrid[:height, :width] + 0.5
    aside = (columns - width / 2)[..., None] * right + (rows - height / 2)[..., None] * down
    return tracer.unit(ahead + aside * step).reshape(-1, 3)


def by_block(values: np.ndarray) -> np.ndarray:
    """The sum over each block's samples."""
    side = BLOCK * SAMPLES_ACROSS
    blocks = values.reshape(HEIGHT // BLOCK, side, WIDTH // BLOCK, side, *values.shape[1:])
    return blocks.sum(axis=(1, 3))


def nearest_trunk(points: np.ndarray, feet: np.ndarray) -> np.ndarray:
    metres = np.full(len(points), np.inf)
    for x, z in feet:
        metres = np.fmin(metres, np.hypot(points[:, 0] - x, points[:, 2] - z))
    return metres


def regions_of(samples: tracer.Samples, feet: np.ndarray, is_far: bool) -> dict:
    """For each region that shows: its blocks as rows of text, and its mean radiance."""
    is_hit = np.isfinite(samples.points).all(axis=1)
    is_plant = is_hit & (samples.points[:, 1] > PLANT_HEIGHT)
    is_ground = is_hit & ~is_plant
    from_trunk = nearest_trunk(samples.points, feet)
    from_middle = nearest_trunk(samples.points, np.array([[cases.MIDDLE] * 2]))
    is_open = (from_trunk > OPEN_FROM) & (from_middle < cases.MIDDLE) & samples.is_sunlit

    def share(among: np.ndarray, chosen: np.ndarray) -> np.ndarray:
        return by_block(among & chosen) / np.maximum(by_block(among), 1)

    # Ground that is only glimpsed through crowns is not the same ground in the two renderers.
    in_plain_view = share(is_hit, is_ground) >= 0.5
    kinds = {
        "sunlit crown": (is_plant, share(is_plant, samples.is_sunlit) >= SUNLIT_SHARE),
        "shaded crown": (is_plant, share(is_plant, ~samples.is_sunlit) >= 1 - SHADED_SHARE),
        "floor": (is_ground, in_plain_view & (share(is_ground, from_trunk < FLOOR_REACH) == 1)),
        "open ground": (is_ground, in_plain_view & (share(is_ground, is_open) == 1)),
    }
    if is_far:
        kinds = {"every crown": (is_plant, by_block(is_plant) > 0)}
    regions = {}
    for name, (among, blocks) in kinds.items():
        count = by_block(among)[blocks].sum()
        if count >= LEAST_SHARE * len(among):
            mean = by_block(samples.radiance * among[:, None])[blocks].sum(axis=0) / count
            rows = ["".join(".#"[int(block)] for block in row) for row in blocks]
            regions[name] = {"radiance": [float(f"{it:.4g}") for it in mean], "blocks": rows}
    return regions


def judge(scene: cases.Scene, lights: dict[str, dict], folder: Path) -> list[dict]:
    scene_file = DATA / f"{scene.name}.toml"
    scene_file.write_text(scene.text())
    shapes, feet = exported_shapes(scene_file, folder)
    traced_scene = tracer.scene_of(shapes)
    pictures = []
    for camera, sky, side in scene.views:
        name = f"{scene.name}, {camera.name}, {sky} sun {side}"
        print(name, file=sys.stderr)
        light = lights[sky]
        eye = camera.eye(light["to_sun"], side)
        size = (WIDTH * SAMPLES_ACROSS, HEIGHT * SAMPLES_ACROSS)
        rays = camera_rays(eye, camera.look_at(), camera.fov, size)
        tracer.set_light(traced_scene, light)
        samples = tracer.trace(traced_scene, eye, rays, np.array(light["to_sun"]))
        hour, clouds = cases.SKIES[sky]
        pictures.append({
            "name": name,
            "scene": scene_file.name,
            "is_fitted": scene.is_fitted,
            "hour": hour,
            "clouds": clouds,
            "eye": list(eye),
            "look_at": list(camera.look_at()),
            "fov": camera.fov,
            "regions": regions_of(samples, feet, camera is cases.FAR),
        })
    return pictures


def main() -> None:
    rig.check()
    Image.new("RGB", (1, 1), GROUND_SRGB).save(DATA / "ground.png")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        lights = {sky: light_of(sky, folder) for sky in cases.SKIES}
        pictures = [it for scene in cases.scenes() for it in judge(scene, lights, folder)]
    (DATA / "means.jsonl").write_text("".join(json.dumps(it) + "\n" for it in pictures))


if __name__ == "__main__":
    main()
