// The surface of the ground, whichever algorithm made its triangles.

struct Terrain {
    cell: vec2f,
    // The last column and row.
    last: vec2f,
    tree_line: f32,
    snow_line: f32,
    shore: f32,
    // Half a texel of the normal map.
    inset: f32,
    // From x and z to the map of the woods.
    canopy_origin: vec2f,
    canopy_scale: vec2f,
    canopy_distance: f32,
}

@group(1) @binding(0) var<uniform> terrain: Terrain;
@group(1) @binding(1) var heights: texture_2d_array<f32>;
@group(1) @binding(2) var normals: texture_2d_array<f32>;
@group(1) @binding(3) var noise: texture_2d_array<f32>;
@group(1) @binding(4) var canopy: texture_2d_array<f32>;
@group(1) @binding(5) var repeating: sampler;

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) world: vec3f,
}

// From (column, height, row).
fn ground_varyings(sample: vec3f) -> Varyings {
    let world = sample * vec3f(terrain.cell.x, 1.0, terrain.cell.y);
    return Varyings(to_clip(relative(world)), world);
}

// Noise from -1 to 1 and its slopes. Each use is turned its own way, so repeats never line up.
fn noise_at(at: vec2f, metres: f32, turn: vec2f) -> vec3f {
    let uv = vec2f(dot(at, turn), at.y * turn.x - at.x * turn.y) / metres;
    let n = textureSample(noise, repeating, uv, 0).rgb * 2.0 - 1.0;
    return vec3f(n.x, turn * n.y + vec2f(-turn.y, turn.x) * n.z);
}

fn surface(in: Varyings, front: bool) -> Surface {
    let uv = in.world.xz / (terrain.cell * terrain.last);
    let inside = clamp(uv, vec2f(terrain.inset), vec2f(1.0 - terrain.inset));
    let relief = textureSample(normals, repeating, inside, 0).rgb * 2.0 - 1.0;
    let broad = noise_at(in.world.xz, 911.0, vec2f(1.0, 0.0));
    let patches = noise_at(in.world.xz, 67.0, vec2f(0.8, 0.6));
    let grain = noise_at(in.world.xz, 3.1, vec2f(0.28, 0.96));
    let level = sqrt(max(1.0 - dot(relief.xy, relief.xy), 0.0));
    let hollow = relief.z;
    let height = in.world.y + broad.x * 90.0 + patches.x * 25.0;

    let dryness = saturate(0.4 + broad.x * 0.7 + patches.x * 0.6 - hollow * 1.5);
    var color = mix(vec3f(0.055, 0.1, 0.022), vec3f(0.15, 0.155, 0.05), dryness);
    color = mix(color, vec3f(0.1, 0.075, 0.045), smoothstep(0.25, 0.7, patches.x + grain.x * 0.5) * 0.7);
    let wood = (in.world.xz + patches.yz * 6.0 - terrain.canopy_origin) * terrain.canopy_scale;
    let wooded = textureSample(canopy, repeating, wood, 1).r * f32(all(wood == saturate(wood)));
    let litter = smoothstep(0.25, 0.7, wooded + grain.x * 0.3 + patches.x * 0.4);
    color = mix(color, vec3f(0.075, 0.055, 0.03), litter * 0.75);
    let alpine = smoothstep(terrain.tree_line - 150.0, terrain.tree_line + 100.0, height);
    color = mix(color, vec3f(0.15, 0.135, 0.07), alpine * 0.8);
    let bare = 1.0 - level + alpine * 0.16 + patches.x * 0.07 + grain.x * 0.03 - hollow * 0.1;
    let rock = smoothstep(0.22, 0.3, bare);
    color = mix(color, vec3f(0.2, 0.19, 0.175) * (1.0 + patches.x * 0.6 + broad.x * 0.3), rock);
    let sand = smoothstep(0.3, -0.5, in.world.y - terrain.shore + patches.x * 0.9);
    color = mix(color, vec3f(0.36, 0.3, 0.2), sand * (1.0 - rock)) * (1.0 + grain.x * 0.5);
    let lying = smoothstep(0.62, 0.72, level + patches.x * 0.12 + hollow * 0.3);
    let snow = smoothstep(-15.0, 15.0, height + hollow * 200.0 - terrain.snow_line) * lying;

    let bump = (broad.yz * 0.25 + patches.yz * 0.2 + grain.yz * 0.45) * (0.5 + rock * 1.3) * (1.0 - snow * 0.7);
    var s: Surface;
    s.color = mix(color, vec3f(0.8, 0.82, 0.86), snow);
    s.normal = normalize(vec3f(relief.x + bump.x, level, relief.y + bump.y));
    s.roughness = 1.0;
    s.occlusion = saturate(1.0 - hollow * 0.8);
    
    let far = smoothstep(1.0, 2.2, length(relative(in.world)) / terrain.canopy_distance);
    let crown = textureSample(noise, repeating, in.world.xz / 190.0, 1).rgb * 2.0 - 1.0;
    let leaves = linear_from_srgb(textureSample(canopy, repeating, wood, 0).rgb) * (0.55 + 0.3 * crown.x + 0.25 * patches.x);
    // From aside, crowns hide more ground than they do from above.
    let hidden = far * smoothstep(0.0, 0.5, wooded * (1.0 + patches.x + crown.x * 0.6));
    s.color = mix(s.color, leaves, hidden);
    s.normal = normalize(s.normal + vec3f(crown.y, 0.0, crown.z) * 1.6 * hidden);
    // Tiles that overhang the field are cut off here.
    s.coverage = f32(all(uv <= vec2f(1.00001)));
    return s;
}
