use crate::{grow, lines};
use glam::{DMat3, Vec3};
use lsys_turtle::{Grammar, Options, Plant};
use proptest::prelude::*;
use proptest::{collection::vec, sample::select};
use scene_core::Fit;

fn word(number: BoxedStrategy<f64>) -> impl Strategy<Value = String> {
    let module = prop_oneof![
        select(vec![
            "F", "F", "f", "G", "+", "-", "&", "^", "\\", "/", "|", "$", "!", "'", ".", "~(leaf)",
            "{.f+f-f}"
        ])
        .prop_map(String::from),
        (select(vec!["F", "+", "&", "/", "!"]), number)
            .prop_map(|(name, value)| format!("{name}({value:e})")),
    ];
    let item = module.prop_recursive(4, 30, 6, |inner| {
        (any::<bool>(), vec(inner, 0..6)).prop_map(|(section, inside)| {
            if section {
                format!("<{} >", inside.join(" "))
            } else {
                format!("[{}]", inside.join(" "))
            }
        })
    });
    vec(item, 1..12).prop_map(|items| {
        format!("angle: 37\ntropism: (0.3, -1, 0), 0.2\naxiom: F {}", items.join(" "))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_frame_stays_orthonormal(text in word((-400.0..400.0).boxed())) {
        for line in lines(&format!("{text}\nsteps: 5\nF -> F+(13)F&(7)F")) {
            let frame = DMat3::from_quat(line.rotation);
            prop_assert!((frame * frame.transpose()).abs_diff_eq(DMat3::IDENTITY, 1e-12) && frame.determinant() > 0.0);
        }
    }

    #[test]
    fn every_vertex_lies_in_its_sections_boxes(text in word((0.0..3.0).boxed())) {
        let model = grow(&text).model;
        let (frames, own, [tight, quick]) = (model.frames(), model.own_bounds(), [Fit::Tight, Fit::Quick].map(|fit| model.inclusive_bounds(fit)));
        for (section, mesh) in model.flattened() {
            for ancestor in std::iter::successors(Some(section), |&i| model.sections()[i].parent) {
                for point in mesh.vertices.iter().map(|vertex| frames[ancestor].inverse().transform_point3(vertex.position)) {
                    prop_assert!(ancestor != section || own[section].grown(1e-3).contains(point));
                    prop_assert!(tight[ancestor].grown(1e-3).contains(point) && quick[ancestor].grown(1e-3).contains(point));
                }
                prop_assert!(tight[ancestor].size().cmple(quick[ancestor].size() + Vec3::splat(1e-3)).all());
            }
        }
    }

    #[test]
    fn extreme_numbers_give_a_finite_model_or_an_error(text in word(select(vec![0.0, -1.0, 1e-300, 1e-30, 1e19, 1e38, 1e300, -1e308]).boxed())) {
        if let Ok(plant) = Plant::grow(&Grammar::parse(&text).unwrap(), &Options::default()) {
            prop_assert!(plant.model.sections().iter().flat_map(|s| &s.meshes).flat_map(|m| &m.vertices).all(|v| v.position.is_finite()));
        }
    }
}
