//! The light at one time of day: the sun or the moon, the sky, and the exposure.

use crate::air_tables::height_in_air;
use crate::atmosphere::{Atmosphere, color_wgsl};
use crate::sky::Sky;
use crate::sun;
use glam::Vec3;
use scene_core::Light;

/// Above the air. The moon is far brighter and bluer than in nature, as it is in films.
const SUNLIGHT: Vec3 = Vec3::new(3.3, 3.3, 3.45);
const MOONLIGHT: Vec3 = Vec3::new(0.011, 0.016, 0.028);
/// The radiance of the sky on the darkest night.
const AIRGLOW: Vec3 = Vec3::new(1.5e-4, 2.2e-4, 4.5e-4);
/// The moon stands opposite the sun. It gives the direct light below this sine of the sun's
/// elevation.
const MOONRISE_SINE: f32 = -0.06;
/// The kilometres up at which clouds are lit.
const CLOUD_HEIGHT: f32 = 3.0;
/// The radiance of an overcast sky at the horizon, over its mean.
const OVERCAST_HORIZON: f32 = 0.8;
/// The weights of linear red, green and blue in luminance (ITU-R BT.709).
const LUMINANCE_WEIGHTS: Vec3 = Vec3::new(0.2126, 0.7152, 0.0722);

/// These constants, for the shaders.
pub(crate) fn constants_wgsl() -> String {
    let colors = [("SUNLIGHT", SUNLIGHT), ("MOONLIGHT", MOONLIGHT), ("AIRGLOW", AIRGLOW)];
    colors.map(|(name, color)| color_wgsl(name, color)).concat()
        + &format!("const MOONRISE_SINE: f32 = {MOONRISE_SINE:?};\n")
        + &format!("const OVERCAST_HORIZON: f32 = {OVERCAST_HORIZON:?};\n")
}

/// All that follows from a [`Sky`].
#[derive(Clone, Copy)]
pub(crate) struct Daylight {
    pub sky: Sky,
    /// From the sun or, at night, from the moon.
    pub light: Light,
    /// Toward the sun, even at night.
    pub to_sun: Vec3,
    /// The direct light at the height of the clouds, which keep it after sunset.
    pub cloud_light: Vec3,
    /// The factor from radiance to the tone curve's input, in the open.
    pub exposure: f32,
}

impl Daylight {
    /// On ground that is so many `metres` above the sea.
    pub(crate) fn new(sky: &Sky, atmosphere: &Atmosphere, metres: f32) -> Self {
        let height = height_in_air(metres);
        let to_sun = sun::direction(sky);
        let is_day = to_sun.y > MOONRISE_SINE;
        let to_light = if is_day { to_sun } else { -to_sun };
        let strength = if is_day { SUNLIGHT } else { MOONLIGHT };
        let clear_sky = atmosphere.sky_irradiance(height, to_sun.y) * SUNLIGHT
            + atmosphere.sky_irradiance(height, -to_sun.y) * MOONLIGHT
            + AIRGLOW;
        let direct = strength * atmosphere.sunlight(height, to_light.y);
        let light = surface_light(to_light, direct, clear_sky, sky);
        Self {
            sky: *sky,
            light,
            to_sun,
            cloud_light: strength * atmosphere.sunlight(height + CLOUD_HEIGHT, to_light.y),
            exposure: auto_exposure(&light, to_light, to_sun) * sky.exposure.exp2(),
        }
    }
}

/// The light on the ground, from what clear air would give. What clouds and hills add to it is
/// tuned by eye.
fn surface_light(to_light: Vec3, direct: Vec3, clear_sky: Vec3, sky: &Sky) -> Light {
    /// The disc sets while the sine of its elevation falls by one over this.
    const SETTING_RATE: f32 = 40.0;
    /// Shadows are no longer than at this sine.
    const LEAST_SINE: f32 = 0.01;
    const HIDDEN_BY_OVERCAST: f32 = 0.93;
    const OVERCAST_TINT: Vec3 = Vec3::new(0.95, 1.0, 1.08);
    /// The shares of direct light that lit hills, and a full cover of clouds, add to the sky's.
    /// They do so even under a sun that is lower than this sine.
    const FROM_HILLS: f32 = 0.07;
    const FROM_CLOUDS: f32 = 0.25;
    const LEAST_BOUNCE_SINE: f32 = 0.1;
    const GROUND_ALBEDO: Vec3 = Vec3::new(0.1, 0.105, 0.05);
    /// The share of the sky's light that reaches a surface that faces down.
    const SKY_FROM_BELOW: f32 = 0.12;

    let direct = direct * (to_light.y * SETTING_RATE + 0.5).clamp(0.0, 1.0);
    let bounced_share = FROM_HILLS + FROM_CLOUDS * sky.cloud_cover();
    let ambient = clear_sky + direct * to_light.y.max(LEAST_BOUNCE_SINE) * bounced_share;
    let mut light = Light::default();
    light.to_sun = to_light.with_y(to_light.y.max(LEAST_SINE)).normalize();
    light.sun = direct * (1.0 - sky.overcast() * HIDDEN_BY_OVERCAST);
    light.sky = ambient.lerp(OVERCAST_TINT * ambient.dot(LUMINANCE_WEIGHTS), sky.overcast());
    let on_ground = light.sun * to_light.y.max(0.0) + light.sky;
    light.ground = on_ground * GROUND_ALBEDO + light.sky * SKY_FROM_BELOW;
    light
}

/// Exposure from the incident light, as with a light meter. It does not read the picture, so it
/// does not flicker.
fn auto_exposure(light: &Light, to_light: Vec3, to_sun: Vec3) -> f32 {
    /// The shares of the direct light that fall on walls, and on the ground under an overhead sun.
    const ON_WALLS: f32 = 0.1;
    const ON_GROUND: f32 = 0.7;
    const KEY: f32 = 1.5;
    /// The eye adapts by this power of the light, and to no less light than this. Night stays
    /// darker than day.
    const ADAPTATION: f32 = 0.76;
    const DARKEST: f32 = 0.016;
    /// At sunset the eye closes to the bright horizon by this share, while the sine of the sun's
    /// elevation is within about one over this.
    const DUSK_CLOSING: f32 = 0.1;
    const DUSK_SHARPNESS: f32 = 7.0;
    let incident = light.sun * (ON_WALLS + ON_GROUND * to_light.y.max(0.0)) + light.sky;
    let luminance = incident.dot(LUMINANCE_WEIGHTS);
    let dusk = 1.0 - DUSK_CLOSING * (-(to_sun.y * DUSK_SHARPNESS).powi(2)).exp();
    dusk * KEY / (luminance + DARKEST).powf(ADAPTATION)
}
