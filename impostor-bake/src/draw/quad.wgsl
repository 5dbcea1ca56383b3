// One card of an impostor as one view sees it. `texel.wgsl` has the format of addresses and sizes.
struct Quad {
    // Relative to the eye.
    center: vec3f,
    // Of its tile, in the finer of the two mips that are drawn.
    address: u32,
    // Half its width and height, as vectors.
    right: vec3f,
    // Of its tile in the finest mip. The top byte has the drawn mip above the warp's.
    size_and_mips: u32,
    up: vec3f,
    // Of its tile, in the mip that it is warped by, and in the coarser of those that are drawn.
    warp_address: u32,
    next_address: u32,
    // Metres that the surface reaches before or behind the quad.
    reach: f32,
    // Three bytes in which 128 stands for 1, and the coarser mip's share of the pixels.
    tint: u32,
    // The range of the dither that it draws, with 16 bits for each end.
    fade: u32,
}

const WARP_MIP_SHIFT = 24u;
const DRAWN_MIP_SHIFT = 28u;
