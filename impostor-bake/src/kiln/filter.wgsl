// Turns a sheet, drawn with four samples to a texel, into its mips in the atlas.
// Each entry point works on a range of items, so that any of them can stop and resume.

struct Sheet {
    size: vec2u,
    mips: u32,
    // Where each mip starts in `texels`, and its address in the atlas.
    starts: array<u32, 8>,
    addresses: array<u32, 8>,
    // The tile that each texel of the coarsest mip lies in.
    owners: array<u32>,
}

struct Tile {
    x: vec4f,
    y: vec4f,
    z: vec4f,
    // Its first texel, and the one after its last.
    corners: vec4u,
}

@group(0) @binding(0) var<uniform> range: vec2u;
// All mips, one after another: sRGB colour, normal, the rest of the surface, and coverage.
@group(0) @binding(1) var<storage, read_write> texels: array<vec4u>;
// For each mip of each tile, how many points have each coverage. Bin 0 then takes the threshold.
@group(0) @binding(2) var<storage, read_write> bins: array<atomic<u32>>;
@group(0) @binding(3) var atlas_colors: texture_storage_2d_array<rgba8unorm, write>;
@group(0) @binding(4) var atlas_surfaces: texture_storage_2d_array<r32uint, write>;
@group(1) @binding(0) var<storage, read> sheet: Sheet;
@group(1) @binding(1) var<storage, read> tiles: array<Tile>;
@group(1) @binding(2) var drawn_colors: texture_2d<f32>;
@group(1) @binding(3) var drawn_normals: texture_2d<f32>;
@group(1) @binding(4) var drawn_depths: texture_depth_2d;

const NO_TILE: u32 = 0xffffffffu;

struct Place {
    mip: u32,
    at: vec2u,
    width: u32,
    tile: u32,
}

fn place_of(index: u32) -> Place {
    var mip = 0u;
    while mip + 1u < sheet.mips && index >= sheet.starts[mip + 1u] {
        mip++;
    }
    let width = sheet.size.x >> mip;
    let offset = index - sheet.starts[mip];
    let row = u32((f32(offset) + 0.5) / f32(width));
    let at = vec2u(offset - row * width, row);
    let block = at >> vec2u(sheet.mips - 1u - mip);
    return Place(mip, at, width, sheet.owners[block.y * (sheet.size.x >> (sheet.mips - 1u)) + block.x]);
}

// Sums of what is averaged, each weighted by coverage.
struct Mix {
    color: vec3f,
    normal: vec3f,
    // Depth, occlusion, translucency and roughness.
    rest: vec4f,
    weight: f32,
}

fn mixed(sum: Mix, color: vec3f, normal: vec3f, rest: vec4f, weight: f32) -> Mix {
    return Mix(sum.color + color * weight, sum.normal + normal * weight, sum.rest + rest * weight, sum.weight + weight);
}

fn mean_of_four(sum: Mix) -> vec4u {
    if sum.weight <= 0.0 {
        return vec4u(0u);
    }
    return vec4u(
        pack4x8unorm(vec4f(srgb_from_linear(sum.color / sum.weight), 0.0)),
        pack4x8snorm(vec4f(sum.normal / sum.weight, 0.0)),
        pack4x8unorm(sum.rest / sum.weight),
        bitcast<u32>(sum.weight * 0.25),
    );
}

@compute @workgroup_size(64)
fn resolve(@builtin(global_invocation_id) id: vec3u) {
    let index = range.x + id.x;
    if index >= range.y {
        return;
    }
    let place = place_of(index);
    var sum: Mix;
    for (var i = 0u; i < 4u; i++) {
        let at = place.at * 2u + vec2u(i & 1u, i >> 1u);
        let depth = textureLoad(drawn_depths, at, 0);
        if depth > 0.0 {
            let s = unpack_surface(textureLoad(drawn_colors, at, 0), textureLoad(drawn_normals, at, 0));
            sum = mixed(sum, s.color, s.normal, vec4f((depth - 0.01) / 0.98, s.occlusion, s.translucency, s.roughness), 1.0);
        }
    }
    if sum.weight > 0.0 {
        let tile = &tiles[place.tile];
        sum.normal = sum.normal * mat3x3f(normalize(tile.x.xyz), normalize(tile.y.xyz), normalize(tile.z.xyz));
    }
    texels[index] = mean_of_four(sum);
}

@compute @workgroup_size(64)
fn halve(@builtin(global_invocation_id) id: vec3u) {
    let index = range.x + id.x;
    if index >= range.y {
        return;
    }
    let place = place_of(index);
    let first = sheet.starts[place.mip - 1u] + (place.at.y * place.width * 2u + place.at.x) * 2u;
    var sum: Mix;
    for (var i = 0u; i < 4u; i++) {
        let texel = texels[first + (i & 1u) + (i >> 1u) * place.width * 2u];
        let color = linear_from_srgb(unpack4x8unorm(texel.x).rgb);
        sum = mixed(sum, color, unpack4x8snorm(texel.y).xyz, unpack4x8unorm(texel.z), bitcast<f32>(texel.w));
    }
    texels[index] = mean_of_four(sum);
}

fn coverage_at(index: u32) -> f32 {
    return bitcast<f32>(texels[index].w);
}

fn first_bin(tile: u32, mip: u32) -> u32 {
    return (tile * sheet.mips + mip) * BINS;
}

// Counts coverage as a bilinear filter will give it, at a scattered point beside each texel.
// Bins are even in its square root, since sparse twigs need fine steps near zero.
@compute @workgroup_size(64)
fn count(@builtin(global_invocation_id) id: vec3u) {
    let index = range.x + id.x;
    let place = place_of(min(index, range.y - 1u));
    if index >= range.y || place.tile == NO_TILE {
        return;
    }
    let corners = tiles[place.tile].corners >> vec4u(place.mip);
    // Small tiles have few texels, so they take more points from each.
    let points = clamp(1024u / max((corners.z - corners.x) * (corners.w - corners.y), 1u), 1u, 16u);
    for (var i = 0u; i < points; i++) {
        let n = (place.at.x * 7u + place.at.y * 131u) * points + i;
        let offset = vec2f(vec2u(n * 3242174889u, n * 2447445414u) >> vec2u(8u)) / 16777216.0 - 0.5;
        let beside = clamp(vec2i(place.at) + vec2i(sign(offset)), vec2i(corners.xy), vec2i(corners.zw) - 1);
        let step = (beside - vec2i(place.at)) * vec2i(1, i32(place.width));
        let near = mix(coverage_at(index), coverage_at(u32(i32(index) + step.x)), abs(offset.x));
        let far = mix(coverage_at(u32(i32(index) + step.y)), coverage_at(u32(i32(index) + step.x + step.y)), abs(offset.x));
        let bin = u32(sqrt(mix(near, far, abs(offset.y))) * f32(BINS - 1u) + 0.5);
        if bin > 0u {
            atomicAdd(&bins[first_bin(place.tile, place.mip) + bin], 1u);
        }
    }
}

fn coverage_of_bin(bin: f32) -> f32 {
    return bin * bin / f32((BINS - 1u) * (BINS - 1u));
}

// Finds the coverage above which lies as much of a tile as its triangles truly cover.
@compute @workgroup_size(64)
fn threshold(@builtin(global_invocation_id) id: vec3u) {
    if range.x + id.x >= range.y {
        return;
    }
    let first = (range.x + id.x) * BINS;
    var left = 0.0;
    for (var bin = 1u; bin < BINS; bin++) {
        left += f32(atomicLoad(&bins[first + bin])) * coverage_of_bin(f32(bin));
    }
    var found = 0.5;
    for (var bin = BINS - 1u; bin > 0u && left > 0.0; bin--) {
        let points = f32(atomicLoad(&bins[first + bin]));
        found = coverage_of_bin(f32(bin) + 0.5 - min(left / max(points, 1.0), 1.0));
        left -= points;
    }
    atomicStore(&bins[first], bitcast<u32>(clamp(found, 1e-3, 0.9)));
}

// Writes the atlas. An empty texel takes the mean of its neighbours in the tile, so that
// filtering draws no dark outline.
@compute @workgroup_size(64)
fn store(@builtin(global_invocation_id) id: vec3u) {
    let index = range.x + id.x;
    if index >= range.y {
        return;
    }
    let place = place_of(index);
    var sum: Mix;
    var alpha = 0.0;
    if place.tile != NO_TILE {
        let coverage = coverage_at(index);
        alpha = 0.5 * coverage / bitcast<f32>(atomicLoad(&bins[first_bin(place.tile, place.mip)]));
        let corners = tiles[place.tile].corners >> vec4u(place.mip);
        let reach = vec2u(u32(coverage <= 0.0));
        let low = max(place.at, corners.xy + reach) - reach;
        let high = min(place.at + reach, corners.zw - 1u);
        for (var y = low.y; y <= high.y; y++) {
            for (var x = low.x; x <= high.x; x++) {
                let other = index + (y - place.at.y) * place.width + x - place.at.x;
                if coverage_at(other) > 0.0 {
                    let texel = texels[other];
                    let bytes = round(unpack4x8unorm(texel.x).rgb * 255.0);
                    sum = mixed(sum, bytes, unpack4x8snorm(texel.y).xyz, unpack4x8unorm(texel.z), 1.0);
                }
            }
        }
    }
    let weight = max(sum.weight, 1.0);
    let rest = sum.rest / weight;
    let address = sheet.addresses[place.mip];
    let to = address_texel(address) + place.at;
    textureStore(atlas_colors, to, address_page(address), vec4f(floor(sum.color / weight + 0.501) / 255.0, alpha));
    let relief = Relief(sum.normal, rest.x * 2.0 - 1.0, rest.y, rest.z, rest.w);
    textureStore(atlas_surfaces, to, address_page(address), vec4u(select(NO_RELIEF, pack_relief(relief), sum.weight > 0.0)));
}
