// Quads that show cards of the atlas. With DEEP, each texel also has its own depth.

struct Quad {
    // Relative to the eye.
    center: vec3f,
    address: u32,
    // Half its width and height, as vectors.
    right: vec3f,
    size: u32,
    up: vec3f,
    // A coarser mip, whose smooth depth steers the reprojection, and how many times it is halved.
    coarse_address: u32,
    coarse_shift: u32,
    // Metres that the surface reaches before or behind the quad; negative if it is not reprojected.
    reach: f32,
    tint: u32,
    fade: u32,
}

@group(1) @binding(0) var<storage, read> quads: array<Quad>;
@group(1) @binding(1) var atlas_colors: texture_2d_array<f32>;
@group(1) @binding(2) var atlas_surfaces: texture_2d_array<u32>;
@group(1) @binding(3) var bilinear: sampler;

struct Varyings {
    @builtin(position) clip: vec4f,
    // From 0 to 1 across the card, and how far that moves for a unit of height.
    @location(0) uv_parallax: vec4f,
    // Clip z and w, and how far they move for a unit of height.
    @location(1) depth: vec4f,
    @location(2) @interpolate(flat) tile: vec4u,
    // The card's right and up, the tint, and the fade.
    @location(3) @interpolate(flat) look: vec4u,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Varyings {
    let quad = quads[index >> 2u];
    var corner = vec2f(vec2u(index, index >> 1u) & vec2u(1u)) * 2.0 - 1.0;
    let half = vec2f(length(quad.right), length(quad.up));
    let right = quad.right / half.x;
    let up = quad.up / half.y;
    let axes = mat3x3f(right, up, cross(right, up));
    let reprojected = DEEP && quad.reach > 0.0;
    if reprojected {
        // Seen from aside, what is before or behind the quad shows beyond its edge.
        let aside = abs(toward_eye(quad.center) * axes);
        corner *= 1.0 + min(0.5 * quad.reach * aside.xy / (max(aside.z, 0.5) * half), vec2f(0.3));
    }
    var position = quad.center + quad.right * corner.x + quad.up * corner.y;
    let to_eye = toward_eye(position);
    if !DEEP {
        // In a shadow map a flat quad stands back, or it would shade half of the one that is seen.
        position -= to_eye * abs(quad.reach) * 0.6 * (1.0 - view.perspective);
    }
    let ray = to_eye * axes;
    let metres = abs(quad.reach) * select(abs(ray.z), 1.0 / max(abs(ray.z), 0.5), reprojected);
    let parallax = ray.xy * metres / half * vec2f(0.5, -0.5) * f32(reprojected);
    let clip = to_clip(position);
    return Varyings(
        clip,
        vec4f(corner * vec2f(0.5, -0.5) + 0.5, parallax),
        vec4f(clip.zw, (view.clip_from_relative * vec4f(to_eye * metres, 0.0)).zw),
        vec4u(quad.address, quad.size, quad.coarse_address, quad.coarse_shift),
        vec4u(pack4x8snorm(vec4f(right, 0.0)), pack4x8snorm(vec4f(up, 0.0)), quad.tint, quad.fade),
    );
}

// The texel at `uv` in a tile, kept far enough inside that no neighbour bleeds in.
fn within(address: u32, size: vec2u, uv: vec2f) -> vec2f {
    return vec2f(address_texel(address)) + clamp(uv * vec2f(size), vec2f(0.5), vec2f(size) - 0.5);
}

fn relief_at(address: u32, texel: vec2f) -> Relief {
    return unpack_relief(textureLoad(atlas_surfaces, vec2u(texel), address_page(address), 0).r);
}

fn surface(in: Varyings, front: bool) -> Surface {
    let size = address_texel(in.tile.y);
    var uv = in.uv_parallax.xy;
    if DEEP {
        uv += in.uv_parallax.zw * relief_at(in.tile.z, within(in.tile.z, size >> vec2u(in.tile.w), uv)).height;
    }
    let texel = within(in.tile.x, size, uv);
    let color = textureSampleLevel(atlas_colors, bilinear, texel / PAGE, address_page(in.tile.x), 0.0);
    let relief = relief_at(in.tile.x, texel);
    let right = unpack4x8snorm(in.look.x).xyz;
    let up = unpack4x8snorm(in.look.y).xyz;
    // From behind, a card shows its mirror image.
    let toward = cross(right, up) * select(-1.0, 1.0, front);
    let tint = unpack4x8unorm(in.look.z).rgb * (255.0 / 128.0);
    let depth = in.depth.xy + in.depth.zw * relief.height;

    var s: Surface;
    s.color = linear_from_srgb(color.rgb) * mix(vec3f(1.0), tint, saturate(relief.translucency / 0.6));
    s.normal = normalize(mat3x3f(right, up, toward) * relief.normal);
    s.roughness = relief.roughness;
    s.translucency = relief.translucency;
    s.occlusion = relief.occlusion;
    s.coverage = color.a * f32(all(uv == saturate(uv))) * fade_coverage(unpack2x16unorm(in.look.w), in.clip.xy);
    s.depth = saturate(depth.x / max(depth.y, 1e-6));
    return s;
}
