//! Lengths on the WGS 84 ellipsoid.

use glam::DVec2;

const RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;
pub(super) const FOOT: f64 = 0.3048;

/// Metres in a degree of longitude and of latitude, at `latitude` degrees.
pub(super) fn metres_per_degree(latitude: f64) -> DVec2 {
    let (sin, cos) = latitude.clamp(-89.9, 89.9).to_radians().sin_cos();
    let w = 1.0 - ECCENTRICITY_SQUARED * sin * sin;
    DVec2::new(cos, (1.0 - ECCENTRICITY_SQUARED) / w) * (RADIUS / w.sqrt()).to_radians()
}

/// Metres in a unit of length, by any of its usual names in lower case.
pub(super) fn metres_in(unit: &str) -> Option<f64> {
    Some(match unit {
        "m" | "meter" | "meters" | "metre" | "metres" => 1.0,
        "ft" | "foot" | "feet" => FOOT,
        "km" | "kilometer" | "kilometers" | "kilometre" | "kilometres" => 1000.0,
        "mi" | "mile" | "miles" => 5280.0 * FOOT,
        _ => return None,
    })
}
