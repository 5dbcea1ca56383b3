use crate::square;
use glam::{Affine3A, Quat, Vec3};
use proptest::prelude::*;
use scene_core::files::{Limits, decode_model, obj_companions, read_model, write_glb, write_obj};
use scene_core::{Instance, Material, Model, Section, Texture};
use std::sync::Arc;

fn model() -> Model {
    let texture = Texture::new(2, 1, vec![[9, 200, 30, 255], [0, 0, 0, 0]]).unwrap();
    let materials = vec![
        Material::new("a \"b\"\nv 1 2 3 # c", Vec3::splat(0.5)),
        Material::foliage("leaf", Vec3::ONE).with_texture(Arc::new(texture)),
    ];
    let turned = Affine3A::from_scale_rotation_translation(
        Vec3::new(1.0, 2.0, 3.0),
        Quat::from_rotation_x(1.0),
        Vec3::Y,
    );
    let (mut root, mut child) = (Section::new(None, turned), Section::new(Some(0), turned));
    root.meshes.push(square(0));
    child.instances.push(Instance::new(0, Affine3A::from_rotation_y(0.5)));
    Model::new(vec![root, child], vec![vec![square(1)]], materials).unwrap()
}

fn glb() -> Vec<u8> {
    let mut bytes = Vec::new();
    write_glb(&model(), &mut bytes).unwrap();
    bytes
}

fn assert_same_triangles(a: &Model, b: &Model) {
    let [a, b] = [a, b].map(|model| {
        let corners = model.flattened().flat_map(|(_, mesh)| {
            let texture = model.materials()[mesh.material].texture.clone();
            mesh.faces().flatten().map(|vertex| (*vertex, texture.clone())).collect::<Vec<_>>()
        });
        corners.collect::<Vec<_>>()
    });
    assert_eq!(a.len(), b.len());
    for ((a, a_texture), (b, b_texture)) in a.iter().zip(&b) {
        assert!(
            a.position.distance(b.position) < 1e-4
                && a.normal.distance(b.normal) < 1e-3
                && a_texture == b_texture,
            "{a:?} {b:?}"
        );
        assert!(a_texture.is_none() || a.uv == b.uv);
    }
}

#[test]
fn glb_round_trips() {
    let read = decode_model("a.glb", &glb(), &Limits::default()).unwrap();
    assert_same_triangles(&read, &model());
    assert_eq!(
        (read.sections_by_depth(), &read.materials()[0].name),
        (vec![1, 1], &model().materials()[0].name)
    );
}

#[test]
fn obj_round_trips_whatever_its_names_hold() {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in obj_companions(&model(), "my tree").unwrap() {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let path = folder.path().join("my tree.obj");
    write_obj(&model(), Some("my tree"), std::fs::File::create(&path).unwrap()).unwrap();
    assert_same_triangles(&read_model(path, &Limits::default()).unwrap(), &model());
}

#[test]
fn a_gltf_that_loops_or_promises_too_much_is_refused() {
    let start = r#"{"asset":{"version":"2.0"},"scenes":[{"nodes":[0]}],"#;
    for (rest, cause) in [
        (r#""nodes":[{"children":[0]}]}"#, "node 0 has more than one parent"),
        (
            r#""nodes":[{}],"meshes":[{"primitives":[{"attributes":{"POSITION":4}}]}]}"#,
            "there is no accessor 4",
        ),
        (
            r#""nodes":[{}],"meshes":[{"primitives":[{"attributes":{"POSITION":0}}]}],"accessors":[{"componentType":5126,"type":"VEC3","count":99999999999}]}"#,
            "its triangles or vertices are more than the limit of 20000000",
        ),
    ] {
        let error = decode_model("a.gltf", [start, rest].concat().as_bytes(), &Limits::default())
            .unwrap_err();
        assert_eq!(error.to_string(), format!("a.gltf: {cause}"));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(3000) })]

    #[test]
    fn damaged_models_never_panic(obj: bool, at: prop::sample::Index, byte in prop_oneof![any::<u8>(), b'0'..=b'9'], cut in prop::bool::weighted(0.1)) {
        let mut bytes = if obj { Vec::new() } else { glb() };
        if obj {
            write_obj(&model(), None, &mut bytes).unwrap();
        }
        let at = at.index(bytes.len());
        bytes[at] = byte;
        bytes.truncate(if cut { at } else { usize::MAX });
        let name = if obj { "a.obj" } else { "a.glb" };
        match decode_model(name, &bytes, &Limits::default()) {
            Ok(model) => prop_assert!(model.flattened().count() <= 4),
            Err(error) => prop_assert!(error.to_string().starts_with(name)),
        }
    }
}
