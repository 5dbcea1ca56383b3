//! The sun, the moon and the colour of the sky, from the scattering of light in air.

use crate::scene::Sky;
use glam::{Vec2, Vec3, Vec4};
use scene_core::Light;
use std::f32::consts::{FRAC_PI_2, PI};

/// Texels of the sky map: round from the sun to its opposite, and up from the horizon.
pub(super) const SKY_MAP: [u32; 2] = [48, 32];
const EARTH: f32 = 6.36e6;
/// Per metre at sea level, and the heights in which each thins by e (Bruneton and Neyret, 2008).
const RAYLEIGH: (Vec3, f32) = (Vec3::new(5.8e-6, 13.5e-6, 33.1e-6), 8000.0);
const MIE: (f32, f32) = (9e-6, 1200.0);
/// Ozone, taken to be spread as the air is. It keeps the twilight sky blue.
const OZONE: Vec3 = Vec3::new(1.2e-6, 3.0e-6, 0.16e-6);
/// Above the air. The moon is far brighter and bluer than in nature, as it is in films.
const SUN: Vec3 = Vec3::new(3.3, 3.3, 3.45);
const MOON: Vec3 = Vec3::new(0.011, 0.016, 0.028);
const LUMINANCE: Vec3 = Vec3::new(0.2126, 0.7152, 0.0722);

/// The light at one time of day.
pub(super) struct Atmosphere {
    /// From the sun or, at night, from the moon.
    pub light: Light,
    pub to_sun: Vec3,
    /// The direct light at the height of the clouds, which keep it after sunset.
    pub on_clouds: Vec3,
    pub exposure: f32,
    pub map: Vec<Vec4>,
}

/// Toward the sun, at 45° north in late spring.
fn sun_at(hour: f32) -> Vec3 {
    let ((sin, cos), (sin_tilt, cos_tilt)) =
        (((hour - 12.0) * PI / 12.0).sin_cos(), 0.2f32.sin_cos());
    let half = std::f32::consts::FRAC_1_SQRT_2;
    Vec3::new(
        -sin * cos_tilt,
        half * (sin_tilt + cos * cos_tilt),
        half * (cos * cos_tilt - sin_tilt),
    )
}

/// Metres of sea-level gas toward space from `height`, at a cosine from the zenith, by an
/// approximation of Chapman's function.
fn column(height: f32, cosine: f32, scale: f32) -> f32 {
    let level = (FRAC_PI_2 * (EARTH + height) / scale).sqrt();
    let upward = scale * (-height / scale).exp() * level / ((level - 1.0) * cosine.abs() + 1.0);
    if cosine >= 0.0 {
        return upward;
    }
    let lowest = height - (EARTH + height) * cosine * cosine * 0.5;
    2.0 * scale * level * (-lowest / scale).min(30.0).exp() - upward
}

fn sunlight(height: f32, cosine: f32) -> Vec3 {
    (-(RAYLEIGH.0 + OZONE) * column(height, cosine, RAYLEIGH.1)
        - MIE.0 * column(height, cosine, MIE.1))
    .exp()
}

/// The sky along `ray`, for light of strength 1 from `source`.
fn scattered(ray: Vec3, source: Vec3) -> Vec3 {
    const STEPS: u32 = 14;
    let cosine = ray.dot(source);
    let rayleigh = 3.0 / 16.0 * (1.0 + cosine * cosine);
    let mie = 0.25 * (1.0 - 0.72f32.powi(2)) / (1.0 + 0.72f32.powi(2) - 1.44 * cosine).powf(1.5);
    let length = (EARTH * EARTH * ray.y * ray.y + 2.0 * EARTH * 50e3).sqrt() - EARTH * ray.y;
    let (mut sum, mut passing) = (Vec3::ZERO, Vec3::ONE);
    for step in 0..STEPS {
        let [from, to] = [step, step + 1].map(|end| length * (end as f32 / STEPS as f32).powi(3));
        let along = (from + to) * 0.5;
        let height = 300.0 + along * ray.y + along * along / (2.0 * EARTH);
        let rising = source.y + along / EARTH * cosine;
        let (air, dust) = ((-height / RAYLEIGH.1).exp(), MIE.0 * (-height / MIE.1).exp());
        let extinction = (RAYLEIGH.0 + OZONE) * air + dust;
        // Light that has been scattered before comes from all round, and from higher up.
        let again = sunlight(height + 14e3, rising.max(-0.04))
            * Vec3::new(0.075, 0.105, 0.16)
            * (rising.min(0.0) * 28.0).exp()
            * (0.45 + rising.max(0.0));
        let added = (RAYLEIGH.0 * air * rayleigh + dust * mie) * sunlight(height, rising)
            + (RAYLEIGH.0 * air + dust) * again;
        let through = (-extinction * (to - from)).exp();
        sum += passing * added * (1.0 - through) / extinction;
        passing *= through;
    }
    sum
}

impl Atmosphere {
    pub(super) fn new(sky: &Sky) -> Self {
        let to_sun = sun_at(sky.hour);
        let overcast = ((sky.clouds.max(sky.rain * 1.4) - 0.6) / 0.4).clamp(0.0, 1.0);
        // The map's first column faces the sun.
        let sun = Vec3::new(Vec2::new(to_sun.x, to_sun.z).length(), to_sun.y, 0.0);
        let (mut ambient, mut total) = (Vec3::ZERO, 0.0);
        let [columns, rows] = SKY_MAP;
        let map = (0..columns * rows).map(|i| {
            let (u, v) = (
                (i % columns) as f32 / (columns - 1) as f32,
                (i / columns) as f32 / (rows - 1) as f32,
            );
            let (round, up) = (Vec2::from_angle(u * u * PI), (v * v).max(0.012));
            let ray = Vec3::new(round.x, 0.0, round.y) * (1.0 - up * up).sqrt() + Vec3::Y * up;
            let clear = scattered(ray, sun) * SUN
                + scattered(ray, -sun) * MOON
                + Vec3::new(1.5e-4, 2.2e-4, 4.5e-4);
            let color = clear.lerp(Vec3::new(0.95, 1.0, 1.08) * clear.dot(LUMINANCE), overcast);
            let weight = (u + 0.01) * v * (up + 0.3);
            (ambient, total) = (ambient + color * weight, total + weight);
            color.extend(1.0)
        });
        let map = map.collect();
        let (toward, strength) = if to_sun.y > -0.06 { (to_sun, SUN) } else { (-to_sun, MOON) };
        let direct = strength * sunlight(300.0, toward.y) * (toward.y * 40.0 + 0.5).clamp(0.0, 1.0);
        let mut light = Light::default();
        light.to_sun = toward.with_y(toward.y.max(0.01)).normalize();
        light.sun = direct * (1.0 - overcast * 0.93);
        // Clouds and lit hills add whiter light to that of the clear sky.
        light.sky = ambient / total * 1.5 + direct * toward.y.max(0.1) * (0.07 + 0.12 * sky.clouds);
        light.ground = (light.sun * toward.y.max(0.0) + light.sky) * Vec3::new(0.1, 0.105, 0.05)
            + light.sky * 0.12;
        let level = (light.sun * (0.25 + 0.5 * toward.y.max(0.0)) + light.sky).dot(LUMINANCE);
        // The eye adapts, but not all the way: night stays darker than day.
        // With the sun low, it closes to the bright horizon.
        let dusk = 1.0 - 0.3 * (-(to_sun.y * 7.0).powi(2)).exp();
        let exposure = dusk * 1.52 / (level + 0.012).powf(0.6) * sky.exposure.exp2();
        Self { light, to_sun, on_clouds: strength * sunlight(3000.0, toward.y), exposure, map }
    }
}
