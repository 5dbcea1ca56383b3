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

/// What a raster's coordinates count.
#[derive(Clone, Copy, Debug)]
pub(super) enum Units {
    /// This many metres each.
    Length(f64),
    /// This many degrees each.
    Angle(f64),
    /// Metres that are true only on the equator.
    WebMercator,
}

impl Units {
    /// For a file that does not say: degrees if its cells are tiny and it fits on the globe.
    pub(super) fn guess(
        low: DVec2,
        size: DVec2,
        cell: DVec2,
        input: &super::Input,
        warnings: &mut Vec<String>,
    ) -> Self {
        let on_globe = |corner: DVec2| corner.abs().cmple(DVec2::new(360.1, 90.1)).all();
        if !(cell.max_element() < 0.1 && on_globe(low) && on_globe(low + size)) {
            return Self::Length(1.0);
        } else if input.options.cell.is_none() {
            warnings.push("no units are given, and cells this small are taken as degrees".into());
        }
        Self::Angle(1.0)
    }

    /// Metres in one unit eastward and northward, where the northward coordinate is `y`.
    pub(super) fn metres(self, y: f64) -> DVec2 {
        match self {
            Self::Length(metres) => DVec2::splat(metres),
            Self::Angle(degrees) => metres_per_degree(y * degrees) * degrees,
            // The cosine of the latitude.
            Self::WebMercator => DVec2::splat((y / RADIUS).cosh().recip()),
        }
    }
}
