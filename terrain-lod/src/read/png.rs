//! Grey PNGs, and the two ways in which map tiles hide heights in colours.

use super::{Input, malformed, raw};
use crate::error::{Error, ErrorKind};
use crate::field::HeightField;
use crate::write::{PNG_CELL, PNG_RANGE};
use glam::DVec2;

/// Metres from the deepest trench to a little above the highest peak.
const ON_EARTH: std::ops::RangeInclusive<f32> = -11_500.0..=9_000.0;
/// Deflate packs no more bytes than this into one.
const DEFLATE_RATIO: u64 = 1032;

pub(super) fn read(input: &Input, warnings: &mut Vec<String>) -> Result<HeightField, Error> {
    let mut decoder = png::Decoder::new(std::io::Cursor::new(input.bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(malformed)?;
    let info = reader.info();
    let size = [info.width, info.height];
    let promised = input.options.grid(size[0], size[1], DVec2::ONE)?.samples()? as u64;
    let found = input.bytes.len() as u64 * DEFLATE_RATIO * 8 / info.bits_per_pixel() as u64;
    if promised > found {
        return Err(
            ErrorKind::Malformed(format!("the file is too short for {promised} samples")).into()
        );
    }
    let note = |key: &str| {
        let note = info.uncompressed_latin1_text.iter().find(|note| note.keyword == key)?;
        let (first, second) = note.text.split_once(' ')?;
        Some([first.parse::<f32>().ok()?, second.parse().ok()?])
    };
    let (range, cell) =
        (input.options.range.or(note(PNG_RANGE)), input.options.cell.or(note(PNG_CELL)));
    let length = reader.output_buffer_size().unwrap_or(usize::MAX);
    ErrorKind::check("unpacked bytes", length as u64, input.options.byte_limit)?;
    let mut bytes = vec![0; length];
    let frame = reader.next_frame(&mut bytes).map_err(malformed)?;
    let (channels, wide) = (frame.color_type.samples(), frame.bit_depth == png::BitDepth::Sixteen);
    let pixels = || {
        bytes.chunks_exact(channels << usize::from(wide)).map(|pixel| {
            let channel = |i: usize| match wide {
                true => f32::from(u16::from_be_bytes([pixel[2 * i], pixel[2 * i + 1]])),
                false => f32::from(pixel[i]),
            };
            let void = channels % 2 == 0 && channel(channels - 1) == 0.0;
            (!void).then(|| if channels < 3 { [0; 3] } else { [0, 1, 2] }.map(channel))
        })
    };
    let decode = |height: &dyn Fn([f32; 3]) -> f32| -> Vec<f32> {
        pixels().map(|pixel| pixel.map_or(f32::NAN, height)).collect()
    };
    if pixels().flatten().all(|[red, green, blue]| red == green && green == blue) {
        let mut counts = decode(&|pixel| pixel[0]);
        raw::scale(&mut counts, if wide { 65535.0 } else { 255.0 }, range, warnings);
        return raw::unplaced(size, counts, cell, input, warnings);
    }
    let count = |[red, green, blue]: [f32; 3]| f64::from(65536.0 * red + 256.0 * green + blue);
    for (name, step, least) in
        [("Terrain-RGB", 0.1, -10_000.0), ("Terrarium", 1.0 / 256.0, -32_768.0)]
    {
        let height = |pixel: [f32; 3]| (count(pixel) * step + least) as f32;
        if !wide && pixels().flatten().all(|pixel| ON_EARTH.contains(&height(pixel))) {
            warnings.push(format!("the colours are read as {name} heights"));
            return raw::unplaced(size, decode(&height), cell, input, warnings);
        }
    }
    let what = "a colour picture, and neither Terrain-RGB nor Terrarium";
    Err(ErrorKind::NotElevation(what.into()).into())
}
