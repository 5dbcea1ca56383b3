//! Bare unsigned samples, as game engines write them, and how counts with no units become ground.

use super::{Input, extension, samples};
use crate::error::{Error, ErrorKind};
use crate::field::HeightField;
use glam::DVec2;

pub(super) fn read(input: &Input, warnings: &mut Vec<String>) -> Result<HeightField, Error> {
    let (options, length) = (input.options, input.bytes.len() as u64);
    let widths: &[u64] = if extension(input.name) == "r16" { &[2] } else { &[2, 1] };
    // No number is both a square and twice a square.
    let shape = |&width: &u64| {
        let [columns, rows] = options.size.unwrap_or([(length / width).isqrt() as u32; 2]);
        let samples = u64::from(columns) * u64::from(rows);
        (samples.checked_mul(width) == Some(length)).then_some((width, [columns, rows]))
    };
    let (width, size) = widths.iter().find_map(shape).ok_or_else(|| match options.size {
        Some([columns, rows]) => {
            ErrorKind::Length { promised: u64::from(columns) * u64::from(rows), found: length / 2 }
        }
        None => ErrorKind::Malformed(format!(
            "{length} bytes are not a square of samples; give the columns and rows"
        )),
    })?;
    options.grid(size[0], size[1], DVec2::ONE)?;
    let mut counts = match (width, options.big_endian) {
        (1, _) => samples(input.bytes, |[byte]| byte.into()),
        (_, false) => samples(input.bytes, |bytes| u16::from_le_bytes(bytes).into()),
        (_, true) => samples(input.bytes, |bytes| u16::from_be_bytes(bytes).into()),
    };
    let roughness = |decode: fn([u8; 2]) -> u16| -> u64 {
        let pairs = input.bytes.as_chunks().0.windows(2);
        pairs.map(|pair| u64::from(decode(pair[0]).abs_diff(decode(pair[1])))).sum()
    };
    if width == 2 {
        let [little, big] = [roughness(u16::from_le_bytes), roughness(u16::from_be_bytes)];
        let (taken, other) = if options.big_endian { (big, little) } else { (little, big) };
        // Bytes that are only padding look smoother in the low place, so they prove nothing.
        let padded =
            |place: usize| input.bytes.iter().skip(place).step_by(2).all(|&byte| byte == 0);
        if taken > 8 * other && !padded(0) && !padded(1) {
            warnings.push("the ground is far smoother in the other byte order".into());
        }
    }
    scale(&mut counts, if width == 1 { 255.0 } else { 65535.0 }, options.range, warnings);
    unplaced(size, counts, options.cell, input, warnings)
}

/// Turns counts from 0 to `full` into metres over `range`.
pub(super) fn scale(
    counts: &mut [f32],
    full: f64,
    range: Option<[f32; 2]>,
    warnings: &mut Vec<String>,
) {
    let Some([low, high]) = range.map(|range| range.map(f64::from)) else {
        return warnings
            .push("no range of heights is given, so each count is taken as a metre".into());
    };
    counts
        .iter_mut()
        .for_each(|count| *count = (low + (high - low) * f64::from(*count) / full) as f32);
}

/// A field from a file with no place on Earth. With no `cell`, it gets one that makes its relief
/// at most an eighth of its width, as in high mountains.
pub(super) fn unplaced(
    [columns, rows]: [u32; 2],
    mut heights: Vec<f32>,
    cell: Option<[f32; 2]>,
    input: &Input,
    warnings: &mut Vec<String>,
) -> Result<HeightField, Error> {
    if input.options.south_first {
        super::flip(&mut heights, columns);
    }
    let cell = cell.unwrap_or_else(|| {
        let known =
            || heights.iter().copied().filter(|height| height.abs() <= HeightField::HIGHEST);
        let relief = known().fold(f32::MIN, f32::max) - known().fold(f32::MAX, f32::min);
        let cell = (relief * 8.0 / columns.max(rows) as f32).ceil().clamp(1.0, 1e6);
        warnings.push(format!("no cell size is given, so it is taken as {cell} m"));
        [cell; 2]
    });
    HeightField::new(input.options.grid(columns, rows, glam::Vec2::from(cell).as_dvec2())?, heights)
}
