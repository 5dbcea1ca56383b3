use crate::square;
use glam::{Affine3A, DVec3, Vec2, Vec3};
use scene_core::paint::Leaf;
use scene_core::{Aabb, Model, ModelError, Random, Section, Texture, View, decode_text};

#[test]
fn a_point_is_in_the_frustum_just_when_it_is_in_the_picture() {
    let mut random = Random::new(1);
    let mut point = || Vec3::new(random.signed(), random.signed(), random.signed()) * 50.0;
    let mut inside = 0;
    for _ in 0..3000 {
        let (view, at) = (View::look_at(point(), point(), [300, 200]), point());
        let seen = view
            .pixel_of(at)
            .is_some_and(|pixel| pixel.clamp(Vec2::ZERO, Vec2::new(300.0, 200.0)) == pixel);
        assert_eq!(view.frustum().intersects(&Aabb::around([at])), seen);
        inside += u32::from(seen);
    }
    assert!(inside > 300);
}

#[test]
fn a_far_scene_does_not_jitter() {
    // Steps of a millimetre, where 32 bits would round the eye to eight.
    let column = |step: f64| {
        let eye = DVec3::new(100_000.0 + step * 1e-3, 0.0, 1.0);
        View::look_at(eye, eye - DVec3::Z, [1000, 1000]).pixel_of(Vec3::X * 100_000.0).unwrap().x
    };
    let expected = -500.0 / 25f32.to_radians().tan() * 1e-3;
    assert!((0..10).all(|step| (column(f64::from(step + 1)) - column(step.into()) - expected).abs() < 0.01));
}

#[test]
fn a_model_is_checked() {
    let section = |parent| Section::new(parent, Affine3A::IDENTITY);
    let order = Model::new(
        vec![section(None), section(Some(0)), section(Some(0)), section(Some(1))],
        vec![],
        vec![],
    );
    assert_eq!(order, Err(ModelError::Order(3)));
    assert_eq!(
        Model::from_meshes(vec![square(0)], vec![]),
        Err(ModelError::Index { what: "material", index: 0 })
    );
}

/// The share that passes the alpha test when it is magnified five times with a bilinear filter.
fn filtered_coverage(texture: &scene_core::Texture) -> f32 {
    let (side, alpha) = (texture.width(), |x: u32, y: u32| {
        f32::from(texture.texel(x % texture.width(), y % texture.height())[3])
    });
    let passes = |i: &u32| {
        let (x, y) = (i % (side * 5), i / (side * 5));
        let weight =
            |fine: u32, step: u32| 1.0 - ((fine % 5) as f32 / 5.0 + 0.1 - step as f32).abs();
        (0..4)
            .map(|k| alpha(x / 5 + k % 2, y / 5 + k / 2) * weight(x, k % 2) * weight(y, k / 2))
            .sum::<f32>()
            >= 127.5
    };
    (0..side * side * 25).filter(passes).count() as f32 / (side * side * 25) as f32
}

#[test]
fn mips_keep_their_coverage() {
    for leaf in Leaf::ALL {
        let mips = leaf.material(Vec3::ONE).texture.unwrap().mips(true);
        assert!(
            mips.iter()
                .filter(|mip| mip.width() >= 8)
                .all(|mip| (filtered_coverage(mip) - mips[0].coverage()).abs() < 0.03),
            "{leaf:?}"
        );
    }
}

#[test]
fn text_is_decoded_however_it_was_saved() {
    let utf16 = |bytes: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for bytes in [
        "\u{feff}a = 2°\r\nb\r".into(),
        b"a\xa0= 2\xb0\nb\n".to_vec(),
        utf16(u16::to_le_bytes, "\u{feff}a = 2°\nb\n"),
        utf16(u16::to_be_bytes, "a = 2°\nb\n"),
    ] {
        assert_eq!(decode_text(&bytes), "a = 2°\nb\n");
    }
}

#[test]
fn colour_differences_are_cielabs() {
    let flat = |[r, g, b]: [u8; 3]| Texture::new(2, 2, vec![[r, g, b, 255]; 4]).unwrap();
    assert!((flat([0; 3]).difference(&flat([255; 3]), 2) - 100.0).abs() < 0.1);
    // sRGB red is L 53.24, a 80.09, b 67.20.
    assert!(
        (flat([0; 3]).difference(&flat([255, 0, 0]), 1) - Vec3::new(53.24, 80.09, 67.2).length())
            .abs()
            < 0.2
    );
}
