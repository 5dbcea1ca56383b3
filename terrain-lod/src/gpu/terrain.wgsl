// What the shaders of the ground share, whichever algorithm made its triangles.

// The twin of `FarWoodsUniform` in `uniform.rs`. Distances are metres from the eye.
struct FarWoods {
    // Metres by which closed woods raise the ground once their trees are gone.
    height: f32,
    // Where the trees start to thin out, and where the last is gone.
    thin_from: f32,
    thin_to: f32,
    // Where trees are missing because they have not been planted yet.
    planted_to: f32,
}

// The twin of `TerrainUniform` in `uniform.rs`.
struct Terrain {
    far_woods: FarWoods,
    // Metres between columns, and between rows.
    cell: vec2f,
    // The last column and row.
    last: vec2f,
    // These take x and z to texture coordinates in the canopy map.
    canopy_origin: vec2f,
    canopy_scale: vec2f,
    // Heights in metres.
    tree_line: f32,
    snow_line: f32,
    shore: f32,
    // Half a texel of the normal map, in texture coordinates.
    normal_map_inset: f32,
    // Linear.
    sand_color: vec3f,
    // 1 if `color_picture` is used, else 0.
    has_picture: f32,
    // 1 over the mean of `detail_picture`.
    detail_gain: vec3f,
    // 0 if that is not used.
    detail_repeats_per_metre: f32,
    // Where the field lies in a wider land.
    origin: vec2f,
    canopy_occlusion: f32,
}

@group(1) @binding(0) var<uniform> terrain: Terrain;
@group(1) @binding(1) var heights: texture_2d_array<f32>;
@group(1) @binding(2) var normal_map: texture_2d_array<f32>;
@group(1) @binding(3) var detail_maps: texture_2d_array<f32>;
@group(1) @binding(4) var canopy_map: texture_2d_array<f32>;
@group(1) @binding(5) var repeating: sampler;
@group(1) @binding(6) var color_picture: texture_2d_array<f32>;
@group(1) @binding(7) var detail_picture: texture_2d_array<f32>;

// The layers of `detail_maps`. Each holds a height and its two slopes.
const SOFT_NOISE: u32 = 0u;
const CROWNS: u32 = 1u;
const RIDGED_NOISE: u32 = 2u;

// The layers of `canopy_map`: the sRGB colour of the crowns, and the share of the ground that they
// hide from above.
const CANOPY_COLOR: u32 = 0u;
const CANOPY_COVER: u32 = 1u;

// A texel of `detail_maps`, with each number from -1 to 1.
struct Detail {
    height: f32,
    // How it tilts a normal, as x and z.
    slope: vec2f,
}

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) world: vec3f,
}

// `sample` is (column, height, row).
fn world_from_sample(sample: vec3f) -> vec3f {
    return sample * vec3f(terrain.cell.x, 1.0, terrain.cell.y);
}

// Where a pattern is read for a point of the field, given as x and z.
fn pattern_place(at: vec2f) -> vec2f {
    return at + terrain.origin;
}

fn ground_varyings(sample: vec3f) -> Varyings {
    let world = world_from_sample(sample);
    return Varyings(to_clip(relative(world)), world);
}

// Where a point, given as x and z, lies in the canopy map. The map covers 0 to 1.
fn canopy_uv(at: vec2f) -> vec2f {
    return (at - terrain.canopy_origin) * terrain.canopy_scale;
}
