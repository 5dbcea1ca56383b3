//! The built-in species against spectra that Noda and others (2013) measured, integrated under D65.

use demo_app::Species;
use glam::Vec3;
use scene_core::Material;

const OAK_IN_JUNE: Vec3 = Vec3::new(0.092, 0.120, 0.038);
const OAK_IN_AUGUST: Vec3 = Vec3::new(0.058, 0.077, 0.039);
/// The mean of its two faces, which differ much.
const BIRCH: Vec3 = Vec3::new(0.094, 0.116, 0.055);
const SPRUCE: Vec3 = Vec3::new(0.064, 0.091, 0.044);
const PINE: Vec3 = Vec3::new(0.081, 0.090, 0.046);
const GOLDENROD: Vec3 = Vec3::new(0.110, 0.148, 0.048);

/// The mean colour of the first material of a species that is foliage, or that is not.
fn albedo(name: &str, is_foliage: bool) -> Vec3 {
    let model = Species::built_in(name).unwrap().model().unwrap();
    let is_wanted = |material: &&Material| (material.translucency > 0.0) == is_foliage;
    let material = model.materials().iter().find(is_wanted).unwrap();
    material.color * material.texture.as_ref().unwrap().mean_color()
}

#[test]
fn leaves_reflect_what_was_measured() {
    for (names, measured) in [
        ("oak bush honda palm", OAK_IN_JUNE),
        ("tupelo topiary", OAK_IN_AUGUST),
        ("birch aspen", BIRCH),
        ("spruce conifer", SPRUCE),
        ("pine", PINE),
        ("willow grass fern capsella", GOLDENROD),
    ] {
        for name in names.split(' ') {
            let ratio = albedo(name, true) / measured;
            assert!(ratio.abs_diff_eq(Vec3::ONE, 0.05), "{name}: {ratio}");
        }
    }
}

#[test]
fn bark_lies_between_the_darkest_and_the_palest_that_were_measured() {
    let oak = [Vec3::new(0.13, 0.11, 0.06), Vec3::new(0.25, 0.20, 0.13)];
    let birch = [Vec3::new(0.34, 0.26, 0.18), Vec3::new(0.61, 0.56, 0.47)];
    for (name, [darkest, palest]) in [("oak", oak), ("birch", birch), ("aspen", birch)] {
        let bark = albedo(name, false);
        assert_eq!(bark.clamp(darkest, palest), bark, "{name}");
    }
}
