// Foliage nods in the wind, by a hand's width in a breeze, so it stays by its branch.
fn nod(v: ModelVertex, placement: Placement) -> vec3f {
    let beat = view.time * 2.6 + placement.tint.w * 20.0 + dot(v.position, vec3f(1.9, 0.7, 1.3));
    let height = saturate(v.position.y * placement.position_scale.w * 1.6);
    let reach = 0.22 * height * height;
    return wind_at(placement.position_scale.xyz) * (reach * (0.5 + 0.5 * sin(beat)));
}

@vertex
fn vertex(v: ModelVertex, placement: Placement) -> Varyings {
    var position = placed(v.position, placement);
    if view.wind.z > 0.0 && translucency_of(v) > 0.0 {
        position += nod(v, placement);
    }
    return model_varyings(v, to_clip(position), placement.turn, tint_of(placement), placement.fade);
}
