"""Writes one view as Thicket draws it, beside the path tracer's, with the same plain tone curve."""

import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

import cases
import judge
import tracer
from tracer import mi

OUTPUT = judge.DATA.parents[2] / "docs/images/path-traced.jpg"
SCENE = judge.DATA / "other-edge.toml"
CAMERA = cases.Camera("pair", distance=80, height=24, looks_at_height=0, fov=22)
SKY = "middle"
WIDTH, HEIGHT = 480, 320
SAMPLES_ACROSS = 5
EXPOSURE = 2.5
GAMMA = 2.2


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        light = judge.light_of(SKY, folder)
        eye = CAMERA.eye(light["to_sun"], "beside")
        hour, clouds = cases.SKIES[SKY]
        places = ["--eye", ",".join(map(str, eye)), "--look-at", ",".join(map(str, CAMERA.look_at()))]
        lens = ["--fov", CAMERA.fov, "--size", f"{WIDTH}x{HEIGHT}"]
        weather = ["--hour", hour, "--clouds", clouds]
        judge.thicket("render", SCENE, *places, *lens, *weather, "-o", folder / "ours.exr")
        ours = np.array(mi.Bitmap(str(folder / "ours.exr")))[..., :3]
        scene = tracer.scene_of(judge.exported_shapes(SCENE, folder)[0])

    tracer.set_light(scene, light)
    size = (WIDTH * SAMPLES_ACROSS, HEIGHT * SAMPLES_ACROSS)
    rays = judge.camera_rays(eye, CAMERA.look_at(), CAMERA.fov, size)
    samples = tracer.radiance(scene, np.broadcast_to(eye, rays.shape), rays)
    traced = samples.reshape(HEIGHT, SAMPLES_ACROSS, WIDTH, SAMPLES_ACROSS, 3).mean(axis=(1, 3))
    shown = np.clip(np.hstack([ours, traced]) * EXPOSURE, 0, 1) ** (1 / GAMMA)
    Image.fromarray((shown * 255).round().astype(np.uint8)).save(OUTPUT, quality=88)


if __name__ == "__main__":
    main()
