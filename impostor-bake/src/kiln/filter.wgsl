// Turns a sheet, drawn with four samples to a texel, into its mips in the atlas.
// Each entry point works on a range of items, so that any of them can stop and resume.

// A number for each of eight mips.
alias PerMip = array<vec4u, 2>;

struct Sheet {
    size: vec2u,
    mips: u32,
    // The first item of each mip: for the kernels that take texels, and for `count`.
    texel_starts: PerMip,
    batch_starts: PerMip,
    // The batches of points that each tile has.
    batches: PerMip,
    addresses: PerMip,
}

struct Tile {
    // Its first texel and the one after its last, with x in the low 16 bits.
    corners: vec2u,
    // Unit vectors of four signed bytes.
    right: u32,
    up: u32,
}

@group(0) @binding(0) var<uniform> range: vec2u;
// For each mip of each tile, how many points have each coverage. Bin 0 then takes the threshold.
@group(0) @binding(1) var<storage, read_write> bins: array<atomic<u32>>;
@group(0) @binding(2) var atlas_colors: texture_storage_2d_array<rgba8unorm, write>;
@group(0) @binding(3) var atlas_surfaces: texture_storage_2d_array<r32uint, write>;
@group(1) @binding(0) var<uniform> sheet: Sheet;
@group(1) @binding(1) var<storage, read> tiles: array<Tile>;
// The tile that each texel of the coarsest mip lies in.
@group(1) @binding(2) var<storage, read> owners: array<u32>;
@group(1) @binding(3) var drawn: texture_2d<u32>;
@group(1) @binding(4) var drawn_depths: texture_depth_2d;
// The mips that are made so far, and the next. A texel is all zeros, or four words: sRGB colour and
// a 1; the normal; depth, occlusion, translucency and roughness; and coverage as a float.
@group(2) @binding(0) var mips: texture_2d<u32>;
@group(2) @binding(1) var next_mip: texture_storage_2d<rgba32uint, write>;

const NO_TILE: u32 = 0xffffffffu;

// These two do not index, which a software adapter would do lane by lane.
fn mip_of(item: u32, starts: PerMip) -> u32 {
    return dot(vec4u(vec4u(item) >= starts[0]) + vec4u(vec4u(item) >= starts[1]), vec4u(1u)) - 1u;
}

fn of_mip(mip: u32, values: PerMip) -> u32 {
    let half = select(values[0], values[1], mip >= 4u);
    let pair = select(half.xy, half.zw, (mip & 2u) != 0u);
    return select(pair.x, pair.y, (mip & 1u) != 0u);
}

// The remainder and the quotient. Floats are exact for these, and faster.
fn divided(offset: u32, width: u32) -> vec2u {
    let row = u32((f32(offset) + 0.5) / f32(width));
    return vec2u(offset - row * width, row);
}

struct Place {
    mip: u32,
    at: vec2u,
}

fn place_of(item: u32) -> Place {
    let mip = mip_of(item, sheet.texel_starts);
    return Place(mip, divided(item - of_mip(mip, sheet.texel_starts), sheet.size.x >> mip));
}

// A tile's first and last texel in a mip.
fn corners_of(tile: u32, mip: u32) -> vec4i {
    return vec4i(((tiles[tile].corners.xxyy >> vec4u(0u, 16u, 0u, 16u)) & vec4u(0xffffu)) >> vec4u(mip)) - vec4i(0, 0, 1, 1);
}

// A surface times its share of a mean: its colour by coverage, and the rest by weight.
struct Mix {
    color: vec3f,
    coverage: f32,
    // From 0 to 1 on each axis.
    normal: vec3f,
    rest: vec4f,
    weight: f32,
}

fn weighted(color: vec3f, normal: vec3f, rest: vec4f, coverage: f32, weight: f32) -> Mix {
    return Mix(color * coverage, coverage, normal * weight, rest * weight, weight);
}

fn mean(a: Mix, b: Mix, c: Mix, d: Mix) -> vec4u {
    let coverage = a.coverage + b.coverage + c.coverage + d.coverage;
    let color = (a.color + b.color + c.color + d.color) * (1.0 / max(coverage, 1e-12));
    let share = 1.0 / max(a.weight + b.weight + c.weight + d.weight, 1e-12);
    let texel = vec4u(
        pack4x8unorm(vec4f(srgb_from_linear(color), 1.0 / 255.0)),
        pack4x8unorm(vec4f((a.normal + b.normal + c.normal + d.normal) * share, 0.0)),
        pack4x8unorm((a.rest + b.rest + c.rest + d.rest) * share),
        bitcast<u32>(coverage * 0.25),
    );
    return select(vec4u(0u), texel, coverage > 0.0);
}

fn sample_at(at: vec2u, leaf_weight: f32) -> Mix {
    let depth = textureLoad(drawn_depths, at, 0);
    let words = textureLoad(drawn, at, 0);
    let root = unpack4x8unorm(words.x);
    let normal = unpack4x8unorm(words.y);
    let s = unpack_surface(root, normal);
    let rest = vec4f((depth - 0.01) * (1.0 / 0.98), s.occlusion, s.translucency, s.roughness);
    let coverage = f32(depth > 0.0);
    return weighted(root.rgb * root.rgb, normal.xyz, rest, coverage, coverage * select(1.0, leaf_weight, s.translucency > 0.0));
}

@compute @workgroup_size(64)
fn resolve(@builtin(global_invocation_id) id: vec3u) {
    if range.x + id.x < range.y {
        let at = divided(range.x + id.x, sheet.size.x) * 2u;
        // One sample of foliage leads. An even mean would lose the spread of the leaves' normals, and a
        // crown would be too bright with the sun behind the eye and too dark against it.
        let texel = mean(sample_at(at, 5.0), sample_at(at + vec2u(1u, 0u), 1.0), sample_at(at + vec2u(0u, 1u), 1.0), sample_at(at + 1u, 1.0));
        textureStore(next_mip, at / 2u, texel);
    }
}

fn finer_at(at: vec2u) -> Mix {
    let texel = textureLoad(mips, at, 0);
    let color = linear_from_srgb(unpack4x8unorm(texel.x).rgb);
    let coverage = bitcast<f32>(texel.w);
    return weighted(color, unpack4x8unorm(texel.y).xyz, unpack4x8unorm(texel.z), coverage, coverage);
}

// Here `mips` starts at the one before the next.
@compute @workgroup_size(64)
fn halve(@builtin(global_invocation_id) id: vec3u) {
    if range.x + id.x < range.y {
        let at = place_of(range.x + id.x).at * 2u;
        let texel = mean(finer_at(at), finer_at(at + vec2u(1u, 0u)), finer_at(at + vec2u(0u, 1u)), finer_at(at + 1u));
        textureStore(next_mip, at / 2u, texel);
    }
}

fn coverage_at(at: vec2i, mip: u32) -> f32 {
    return bitcast<f32>(textureLoad(mips, at, mip).w);
}

fn first_bin(tile: u32, mip: u32) -> u32 {
    return (tile * sheet.mips + mip) * BINS;
}

// Counts coverage as a bilinear filter will give it, at a batch of the points that the R2 sequence
// spreads over a tile. Bins are even in its square root, since sparse twigs need fine steps near zero.
@compute @workgroup_size(64)
fn count(@builtin(global_invocation_id) id: vec3u) {
    let item = range.x + id.x;
    if item >= range.y {
        return;
    }
    let mip = mip_of(item, sheet.batch_starts);
    let batch_tile = divided(item - of_mip(mip, sheet.batch_starts), of_mip(mip, sheet.batches));
    let corners = corners_of(batch_tile.y, mip);
    for (var i = 0u; i < BATCH; i++) {
        let n = batch_tile.x * BATCH + i + 1u;
        let share = vec2f(vec2u(n * 3242174889u, n * 2447445414u) >> vec2u(8u)) * (1.0 / 16777216.0);
        let point = max(share * vec2f(corners.zw - corners.xy + 1) - 0.5, vec2f(0.0));
        let low = corners.xy + vec2i(point);
        let high = min(low + 1, corners.zw);
        let near = mix(coverage_at(low, mip), coverage_at(vec2i(high.x, low.y), mip), fract(point.x));
        let far = mix(coverage_at(vec2i(low.x, high.y), mip), coverage_at(high, mip), fract(point.x));
        let bin = u32(sqrt(mix(near, far, fract(point.y))) * f32(BINS - 1u) + 0.5);
        if bin > 0u {
            atomicAdd(&bins[first_bin(batch_tile.y, mip) + bin], 1u);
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

// The even and the odd bytes of a texel's first three words, each with room to add up.
struct Bytes {
    even: vec3u,
    odd: vec3u,
}

// Zeros outside the tile.
fn bytes_at(at: vec2i, frame: Frame) -> Bytes {
    let mask = vec3u(select(0u, 0x00ff00ffu, all((at >= frame.corners.xy) & (at <= frame.corners.zw))));
    let words = textureLoad(mips, at, frame.mip).xyz;
    return Bytes(words & mask, (words >> vec3u(8u)) & mask);
}

fn added(a: Bytes, b: Bytes, c: Bytes) -> Bytes {
    return Bytes(a.even + b.even + c.even, a.odd + b.odd + c.odd);
}

fn row_at(at: vec2i, frame: Frame) -> Bytes {
    return added(bytes_at(at + vec2i(-1, 0), frame), bytes_at(at, frame), bytes_at(at + vec2i(1, 0), frame));
}

fn sums(even: u32, odd: u32) -> vec4f {
    return vec4f(vec4i(vec4u(even & 0xffffu, odd & 0xffffu, even >> 16u, odd >> 16u)));
}

// What the texels of a tile share in one mip.
struct Frame {
    mip: u32,
    corners: vec4i,
    axes: mat3x3f,
    // The alpha for a coverage of 1.
    gain: f32,
    address: u32,
}

fn frame_of(place: Place) -> Frame {
    let block = place.at >> vec2u(sheet.mips - 1u - place.mip);
    let owner = owners[block.y * (sheet.size.x >> (sheet.mips - 1u)) + block.x];
    let tile = select(owner, 0u, owner == NO_TILE);
    let corners = select(corners_of(tile, place.mip), vec4i(-2), owner == NO_TILE);
    let right = unpack4x8snorm(tiles[tile].right).xyz;
    let up = unpack4x8snorm(tiles[tile].up).xyz;
    let gain = 0.5 / bitcast<f32>(atomicLoad(&bins[first_bin(tile, place.mip)]));
    return Frame(place.mip, corners, mat3x3f(right, up, cross(right, up)), gain, of_mip(place.mip, sheet.addresses));
}

// Writes a texel of the atlas. An empty one takes the mean of its neighbours in the tile, so that
// filtering draws no dark outline.
fn put(at: vec2i, frame: Frame) {
    let coverage = coverage_at(at, frame.mip);
    let own = bytes_at(at, frame);
    let around = added(row_at(at + vec2i(0, -1), frame), row_at(at, frame), row_at(at + vec2i(0, 1), frame));
    let even = select(around.even, own.even, coverage > 0.0);
    let odd = select(around.odd, own.odd, coverage > 0.0);
    let color = sums(even.x, odd.x);
    let share = 1.0 / max(color.w, 1.0);
    let normal = sums(even.y, odd.y).xyz * (share * (2.0 / 255.0)) - 1.0;
    let rest = sums(even.z, odd.z) * (share * (1.0 / 255.0));
    let relief = Relief(normal * frame.axes, rest.x * 2.0 - 1.0, rest.y, rest.z, rest.w);
    let to = address_texel(frame.address) + vec2u(at);
    let page = address_page(frame.address);
    textureStore(atlas_colors, to, page, vec4f(floor(color.rgb * share + 0.501) * (1.0 / 255.0), coverage * frame.gain));
    textureStore(atlas_surfaces, to, page, vec4u(select(NO_RELIEF, pack_relief(relief), color.w > 0.0)));
}

// Most texels are in the finest mip. There, each four lie in one tile and share most of their neighbours.
@compute @workgroup_size(64)
fn store_finest(@builtin(global_invocation_id) id: vec3u) {
    if range.x + id.x < range.y {
        let at = divided(range.x + id.x, sheet.size.x / 2u) * 2u;
        let frame = frame_of(Place(0u, at));
        put(vec2i(at), frame);
        put(vec2i(at) + vec2i(1, 0), frame);
        put(vec2i(at) + vec2i(0, 1), frame);
        put(vec2i(at) + vec2i(1, 1), frame);
    }
}

@compute @workgroup_size(64)
fn store(@builtin(global_invocation_id) id: vec3u) {
    if range.x + id.x < range.y {
        let place = place_of(range.x + id.x);
        put(vec2i(place.at), frame_of(place));
    }
}
