// Draws a model through one card's projection. The viewport is the card's tile.

struct Projection {
    @location(6) x: vec4f,
    @location(7) y: vec4f,
    @location(8) z: vec4f,
}

@vertex
fn vertex(v: ModelVertex, card: Projection) -> Varyings {
    let point = vec4f(v.position, 1.0);
    // Depth stays above 0, which marks an empty sample.
    let clip = vec4f(dot(card.x, point), dot(card.y, point), 0.5 + 0.49 * dot(card.z, point), 1.0);
    return model_varyings(v, clip, vec2f(1.0, 0.0), vec3f(1.0), vec2f(0.0, 1.0));
}
