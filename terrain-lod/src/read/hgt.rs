//! SRTM tiles: one degree a side, big-endian, with no header.

use super::{Input, earth, samples};
use crate::error::{Error, ErrorKind};
use crate::field::HeightField;
use glam::DVec2;

pub(super) fn read(input: &Input, warnings: &mut Vec<String>) -> Result<HeightField, Error> {
    let count = input.bytes.len() / 2;
    let (columns, rows) = match count.isqrt() {
        // Beyond 50° of latitude, one-second tiles have half the columns.
        _ if count == 1801 * 3601 => (1801, 3601),
        side if side >= 2 && side * side * 2 == input.bytes.len() => (side as u32, side as u32),
        _ => {
            return Err(ErrorKind::Malformed(format!(
                "{} bytes are not a square of 16-bit heights; a whole SRTM tile has 2884802 or 25934402",
                input.bytes.len()
            ))
            .into());
        }
    };
    let name = input.name.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
    let latitude = latitude(name.as_bytes()).unwrap_or_else(|| {
        if input.options.cell.is_none() {
            warnings.push("the name gives no place, as `N44W072.hgt` does, so the tile is taken to lie on the equator".into());
        }
        0.0
    });
    let cell = earth::metres_per_degree(latitude)
        / DVec2::new(f64::from(columns - 1), f64::from(rows - 1));
    let grid = input.options.grid(columns, rows, cell)?;
    let heights = samples(input.bytes, |bytes| match i16::from_be_bytes(bytes) {
        i16::MIN => f32::NAN,
        height => height.into(),
    });
    HeightField::new(grid, heights)
}

/// The latitude of the tile's middle. Its name gives its south-west corner.
fn latitude(name: &[u8]) -> Option<f64> {
    name.windows(4).find_map(|window| match *window {
        [side @ (b'N' | b'S'), tens @ b'0'..=b'9', ones @ b'0'..=b'9', b'E' | b'W' | b'_'] => {
            let degrees = f64::from((tens - b'0') * 10 + ones - b'0');
            Some(if side == b'N' { degrees } else { -degrees } + 0.5)
        }
        _ => None,
    })
}
