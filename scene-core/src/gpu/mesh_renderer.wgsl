@vertex
fn vertex(v: ModelVertex, placement: Placement) -> Varyings {
    let clip = to_clip(placed(v.position, placement));
    return model_varyings(v, clip, placement.turn, tint_of(placement), placement.fade);
}
