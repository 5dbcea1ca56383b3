"""Thicket's exported plants in Mitsuba 3, traced one sample at a time."""

from dataclasses import dataclass
from pathlib import Path

import drjit as dr
import mitsuba as mi
import numpy as np
from PIL import Image

mi.set_variant("llvm_ad_rgb")

# What a leaf transmits over what it reflects, as `surface.wgsl` has it for a translucency of 0.6.
TRANSMITTED = np.array([1.2, 1.2, 0.3])
MOST_BOUNCES = 12
# Half the side of the ground, in metres.
GROUND_REACH = 2000.0
# The metres past a surface from which a ray goes on.
STEP_OFF = 1e-3


def linear(srgb: np.ndarray) -> np.ndarray:
    return np.where(srgb <= 0.04045, srgb / 12.92, ((srgb + 0.055) / 1.055) ** 2.4)


def picture(texels: np.ndarray) -> dict:
    bitmap = mi.Bitmap(np.ascontiguousarray(texels, dtype=np.float32))
    return {"type": "bitmap", "bitmap": bitmap, "raw": True, "filter_type": "nearest"}


def matte(albedo: np.ndarray) -> dict:
    return {"type": "twosided", "front": {"type": "diffuse", "reflectance": picture(albedo)}}


def leaf(reflected: np.ndarray, transmitted: np.ndarray, is_solid: np.ndarray) -> dict:
    """A cut-out that is Lambertian on both sides."""
    passing = {"type": "principledthin", "base_color": picture(2 * transmitted), "diff_trans": 2.0}
    blade = {"type": "blendbsdf", "weight": 0.5, "near": matte(2 * reflected), "far": passing}
    return {"type": "mask", "opacity": picture(is_solid), "blade": blade}


def mesh(positions: np.ndarray, uvs: np.ndarray, faces: np.ndarray, bsdf: dict) -> mi.Mesh:
    properties = mi.Properties()
    properties["bsdf"] = mi.load_dict(bsdf)
    made = mi.Mesh("mesh", len(positions), len(faces), properties, has_vertex_texcoords=True)
    parameters = mi.traverse(made)
    parameters["vertex_positions"] = positions.astype(np.float32).ravel()
    parameters["vertex_texcoords"] = uvs.astype(np.float32).ravel()
    parameters["faces"] = faces.astype(np.uint32).ravel()
    parameters.update()
    return made


def read_materials(library: Path) -> dict[str, dict]:
    """Each material of an exported tree has a picture, and its leaves are cut out."""
    materials = {}
    for text in library.read_text().split("newmtl ")[1:]:
        name, *lines = text.splitlines()
        keys = dict(line.split(" ", 1) for line in lines)
        texels = np.asarray(Image.open(library.parent / keys["map_Kd"]).convert("RGBA")) / 255
        albedo = linear(texels[..., :3]) * linear(np.array(keys["Kd"].split(), float))
        if "map_d" in keys:
            materials[name] = leaf(albedo, albedo * TRANSMITTED, texels[..., 3:] >= 0.5)
        else:
            materials[name] = matte(albedo)
    return materials


def read_plants(obj: Path, feet: np.ndarray) -> list[mi.Mesh]:
    """For each material, one mesh with a copy at each foot. Mitsuba's instances compile slowly."""
    positions, uvs = [], []
    faces: dict[str, list[list[int]]] = {}
    for line in obj.read_text().splitlines():
        keyword, *words = line.split()
        if keyword == "usemtl":
            current = faces.setdefault(words[0], [])
        elif keyword == "v":
            positions.append([float(word) for word in words[:3]])
        elif keyword == "vt":
            uvs.append([float(words[0]), 1 - float(words[1])])
        elif keyword == "f":
            # A vertex has one index for all of its attributes.
            current.append([int(word.split("/")[0]) - 1 for word in words])
    materials = read_materials(obj.with_suffix(".mtl"))
    meshes = []
    for name, triangles in faces.items():
        used, renumbered = np.unique(np.ravel(triangles), return_inverse=True)
        copies = (np.float32(positions)[used] + np.float32(feet)[:, None]).reshape(-1, 3)
        indices = renumbered + np.arange(len(feet))[:, None] * len(used)
        copied_uvs = np.tile(np.float32(uvs)[used], (len(feet), 1))
        meshes.append(mesh(copies, copied_uvs, indices.reshape(-1, 3), materials[name]))
    return meshes


def ground(albedo: np.ndarray) -> dict:
    to_world = mi.ScalarTransform4f().rotate([1, 0, 0], -90).scale(GROUND_REACH)
    bsdf = {"type": "diffuse", "reflectance": {"type": "rgb", "value": list(albedo)}}
    return {"type": "rectangle", "to_world": to_world, "bsdf": bsdf}


def scene_of(shapes: dict) -> mi.Scene:
    white = {"type": "rgb", "value": [1, 1, 1]}
    sun = {"type": "directional", "irradiance": white}
    sky = {"type": "constant", "radiance": white}
    return mi.load_dict({"type": "scene", "sun": sun, "sky": sky, **shapes}, optimize=False)


def set_light(scene: mi.Scene, light: dict) -> None:
    """`light` is as in `thicket render --report`."""
    parameters = mi.traverse(scene)
    parameters["sun.to_world"] = mi.Transform4f().look_at(light["to_sun"], [0, 0, 0], [1, 0, 0])
    parameters["sun.irradiance.value"] = [np.pi * channel for channel in light["sun"]]
    parameters["sky.radiance.value"] = light["sky"]
    parameters.update()


def first_hit(scene: mi.Scene, origins: np.ndarray, directions: np.ndarray) -> np.ndarray:
    """The metres along each ray to a surface that is not cut away, or infinity."""
    start = mi.Point3f(origins.T)
    direction = mi.Vector3f(directions.T)

    def advance(metres: mi.Float, _: mi.Bool) -> tuple[mi.Float, mi.Bool]:
        hit = scene.ray_intersect(mi.Ray3f(start + direction * (metres + STEP_OFF), direction))
        is_cut_away = hit.bsdf().eval_null_transmission(hit)[0] > 0.5
        return metres + STEP_OFF + hit.t, hit.is_valid() & is_cut_away

    at_start = (dr.zeros(mi.Float, len(origins)), dr.full(mi.Bool, True, len(origins)))
    metres, _ = dr.while_loop(at_start, lambda _, is_going: is_going, advance)
    return np.array(metres)


def radiance(scene: mi.Scene, origins: np.ndarray, directions: np.ndarray) -> np.ndarray:
    # The shadow rays of `path` stop at a cut-out's holes, so no sun would get through a card.
    integrator = mi.load_dict({"type": "volpath", "max_depth": MOST_BOUNCES})
    sampler = mi.load_dict({"type": "independent"})
    sampler.seed(0, len(origins))
    rays = mi.RayDifferential3f(mi.Ray3f(origins.T, directions.T))
    color, _, _ = integrator.sample(scene, sampler, rays)
    return np.array(color).T


@dataclass
class Samples:
    """What the rays from an eye meet."""

    # Not finite for the sky.
    points: np.ndarray
    is_sunlit: np.ndarray
    radiance: np.ndarray


def trace(scene: mi.Scene, eye: np.ndarray, rays: np.ndarray, to_sun: np.ndarray) -> Samples:
    origins = np.broadcast_to(eye, rays.shape)
    points = origins + rays * first_hit(scene, origins, rays)[:, None]
    starts = np.where(np.isfinite(points), points, origins)
    is_sunlit = np.isinf(first_hit(scene, starts, np.broadcast_to(to_sun, rays.shape)))
    return Samples(points, is_sunlit, radiance(scene, origins, rays))


def unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
