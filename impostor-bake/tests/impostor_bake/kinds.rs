use crate::*;

const ALL: [Kind; 6] = [
    Kind::Octahedral(6),
    Kind::Turning,
    Kind::Facing,
    Kind::Cross(2),
    Kind::Cross(4),
    Kind::Cross(6),
];

#[test]
fn levels_and_depths_follow_their_formulas() {
    let mut sections = Sections::new(10.0);
    let levels = |sections: Sections| {
        [0.0, 10.0, 10.1, 25.0, 45.0, 81.0, 1e9].map(|distance| sections.level_at(distance))
    };
    let depths = |sections: Sections, height: usize| {
        [1, 2, 3, 4, 5].map(|level| sections.depth(level, height))
    };
    assert_eq!((levels(sections), depths(sections, 3)), ([1, 1, 2, 3, 4, 5, 5], [3, 3, 2, 2, 1]));
    (sections.bands, sections.rule) = (Bands::Linear, DepthRule::Quadratic);
    assert_eq!((levels(sections), depths(sections, 5)), ([1, 1, 2, 3, 5, 5, 5], [5, 5, 4, 3, 1]));
}

#[test]
fn each_kind_has_its_number_of_quads_and_a_crowd_takes_no_more_calls() {
    let (mut studio, model) = (Studio::new(LIT, 32), sectioned(Vec3::ONE));
    let levels = [1, 3, 5].map(|level| {
        let mut sections = Sections::new(10.0);
        sections.level = Some(level);
        Kind::Sections(sections)
    });
    let ids: Vec<ImpostorId> =
        ALL.into_iter().chain(levels).map(|kind| studio.add(&model, kind)).collect();
    let mut quads = |plants: &[(ImpostorId, Placement)]| {
        studio.update(&front(4.0), plants, Budget::Unlimited);
        let stats = studio.prepare(&front(4.0), plants);
        assert!(stats.draw_calls <= 3 && stats.instances == plants.len() as u64);
        stats.triangles / 2
    };
    assert_eq!(
        ids.iter().map(|&id| quads(&[(id, ORIGIN)])).collect::<Vec<_>>(),
        [1, 1, 1, 2, 4, 6, 14, 8, 2]
    );
    quads(
        &(0..900u16)
            .map(|i| (ids[usize::from(i % 9)], Placement::at(Vec3::Z * (150.0 - f32::from(i)))))
            .collect::<Vec<_>>(),
    );
}

#[test]
fn a_turning_board_stays_upright_and_a_facing_one_does_not() {
    let (mut studio, wall) =
        (Studio::new(LIT, 16), model(vec![rectangle([-1.0; 2], [1.0; 2], Vec3::ONE)]));
    // From the side, and 60° up.
    let view = View::look_at([25.0, 43.3, 0.0], [0.0; 3], [256, 256])
        .with_projection(front(1.0).projection);
    let areas = [Kind::Turning, Kind::Facing].map(|kind| {
        let id = studio.add(&wall, kind);
        (drawn(&studio.bake_and_draw(&view, id, ORIGIN)).len() as f32 / 200.0).round()
    });
    assert_eq!(areas, [4.0, 8.0]);
}

#[test]
fn a_thick_branch_can_stay_solid() {
    let mut trunk = Mesh::new(0);
    let ring = |y: f32| {
        (0..=12u8)
            .map(move |i| {
                Quat::from_rotation_y(f32::from(i) * std::f32::consts::FRAC_PI_6) * Vec3::Z
            })
            .map(move |out| Vertex::new(out * 0.3 + Vec3::Y * y, out, Vec2::ZERO))
    };
    trunk.add_grid(13, ring(-2.0).chain(ring(2.0)));
    let (mut studio, mut sections, trunk) =
        (Studio::new(Pass::Depth, 16), Sections::new(50.0), model(vec![trunk]));
    sections.solid_radius = Some(0.1);
    let (id, view) = (studio.add(&trunk, Kind::Sections(sections)), front(40.0));
    let placement = ORIGIN.turned(0.7);
    assert!(
        studio.bake_and_draw(&view, id, placement) == studio.draw_mesh(&view, &trunk, placement)
    );
}

#[test]
fn an_empty_or_flat_model_bakes_without_fault() {
    let mut floor = rectangle([-1.0; 2], [1.0; 2], Vec3::ONE);
    floor.transform(&Affine3A::from_rotation_x(-std::f32::consts::FRAC_PI_2));
    let (mut studio, floor) = (Studio::new(LIT, 16), model(vec![floor]));
    let above = View::look_at([0.0, 20.0, 10.0], [0.0; 3], [256, 256])
        .with_projection(front(1.0).projection);
    for kind in ALL.into_iter().chain([Kind::Sections(Sections::new(10.0))]) {
        for empty in
            [Model::default(), model(vec![]), model(vec![rectangle([1.0; 2], [1.0; 2], Vec3::ONE)])]
        {
            let id = studio.add(&empty, kind);
            assert!(drawn(&studio.bake_and_draw(&above, id, ORIGIN)).is_empty());
            assert_eq!(studio.update(&above, &[(id, ORIGIN)], Budget::Work(1)).pending, 0);
        }
        let id = studio.add(&floor, kind);
        let share = studio.bake_and_draw(&above, id, ORIGIN).coverage()
            / studio.draw_mesh(&above, &floor, ORIGIN).coverage();
        // Upright boards see it edge on.
        let expected = f32::from(matches!(kind, Kind::Octahedral(_) | Kind::Sections(_)));
        assert!((share - expected).abs() < 0.1, "{kind:?}: {share}");
    }
}
