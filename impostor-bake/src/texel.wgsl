// The second texture of the atlas. From the low bits: 7 + 7 of the normal on an octahedron, in the
// card's frame; 8 of depth; 5 of occlusion; 3 of translucency; 2 of roughness.

// Of a texel with nothing in it or beside it.
const NO_RELIEF: u32 = 0u;

struct Relief {
    normal: vec3f,
    // From -1 at the back of the card's box to 1 at its front.
    height: f32,
    occlusion: f32,
    translucency: f32,
    roughness: f32,
}

fn folded(v: vec2f) -> vec2f {
    return (1.0 - abs(v.yx)) * select(vec2f(-1.0), vec2f(1.0), v >= vec2f(0.0));
}

fn pack_relief(r: Relief) -> u32 {
    let flat = r.normal.xy / max(abs(r.normal.x) + abs(r.normal.y) + abs(r.normal.z), 1e-6);
    let n = vec2u(select(folded(flat), flat, r.normal.z >= 0.0) * 63.0 + 63.5);
    let unit = saturate(vec4f(r.height * 0.5 + 0.5, r.occlusion, r.translucency, (r.roughness - 0.4) / 0.6));
    let q = vec4u(unit * vec4f(254.0, 31.0, 5.0, 3.0) + 0.5);
    return n.x | (n.y << 7u) | (q.x << 14u) | (q.y << 22u) | (q.z << 27u) | (q.w << 30u);
}

fn unpack_relief(bits: u32) -> Relief {
    let n = vec2f(vec2u(bits, bits >> 7u) & vec2u(127u)) / 63.0 - 1.0;
    let z = 1.0 - abs(n.x) - abs(n.y);
    let q = vec4f((vec4u(bits) >> vec4u(14u, 22u, 27u, 30u)) & vec4u(255u, 31u, 7u, 3u));
    return Relief(vec3f(select(folded(n), n, z >= 0.0), z), q.x / 127.0 - 1.0, q.y / 31.0, q.z / 5.0, 0.4 + q.w * 0.2);
}

fn address_texel(address: u32) -> vec2u {
    return vec2u(address, address >> 12u) & vec2u(4095u);
}

fn address_page(address: u32) -> u32 {
    return address >> 24u;
}
