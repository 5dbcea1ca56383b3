//! GeoTIFF. The `tiff` crate reads the tags, but refuses some valid LZW tiles, so the samples are
//! unpacked here.

mod chunks;

use super::earth::{FOOT, Units};
use super::{Input, flip, malformed, raw, settle};
use crate::error::{Error, ErrorKind};
use crate::field::HeightField;
use glam::DVec2;
use std::io::Cursor;
use tiff::tags::Tag;

type Tags<'a> = tiff::decoder::Decoder<Cursor<&'a [u8]>>;

const MODEL_TYPE: u16 = 1024;
const ANGULAR_UNITS: u16 = 2054;
const PROJECTED_SYSTEM: u16 = 3072;
const LINEAR_UNITS: u16 = 3076;
const VERTICAL_UNITS: u16 = 4099;
/// GDAL's XML, which holds a band's scale, offset and unit.
const METADATA: u16 = 42112;

pub(super) fn read(input: &Input, warnings: &mut Vec<String>) -> Result<HeightField, Error> {
    let mut tags = Tags::new(Cursor::new(input.bytes)).map_err(malformed)?;
    let (columns, rows) = tags.dimensions().map_err(malformed)?;
    input.options.grid(columns, rows, DVec2::ONE)?;
    let directory = tags.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default();
    let key = |key: u16| {
        let mut entries = directory.as_chunks().0.iter().skip(1);
        entries.find(|&&[id, stored_in, _, _]| id == key && stored_in == 0).map(|entry| entry[3])
    };
    let length = |units: u16| match key(units) {
        None | Some(9001) => Ok(1.0),
        Some(9002) => Ok(FOOT),
        Some(9003) => Ok(1200.0 / 3937.0),
        Some(9036) => Ok(1000.0),
        Some(code) => Err(ErrorKind::Unsupported(format!("the unit of length EPSG:{code}"))),
    };

    let mut heights = chunks::unpack(&mut tags, input, [columns, rows])?;
    let void = tags.get_tag_ascii_string(Tag::GdalNodata).ok();
    let metadata = tags.get_tag_ascii_string(Tag::Unknown(METADATA)).unwrap_or_default();
    let item = |role: &str| metadata.split_once(&format!("role=\"{role}\">"))?.1.split('<').next();
    let factor =
        |role: &str, default: f32| item(role).and_then(|text| text.parse().ok()).unwrap_or(default);
    let stated = item("unittype").and_then(|unit| super::earth::metres_in(&unit.to_lowercase()));
    let unit = stated.map_or_else(|| length(VERTICAL_UNITS), Ok)? as f32;
    let void = void.and_then(|text| super::height(text.trim())).map(|void| void as f32);
    settle(&mut heights, void, factor("scale", 1.0) * unit);
    let offset = factor("offset", 0.0) * unit;
    heights.iter_mut().for_each(|height| *height += offset);

    let Some((origin, across, down)) = placement(&mut tags) else {
        return raw::unplaced([columns, rows], heights, input.options.cell, input, warnings);
    };
    if down.y > 0.0 {
        flip(&mut heights, columns);
    }
    let size = across * f64::from(columns) + down * f64::from(rows);
    let cell = DVec2::new(across.length(), down.length());
    let units = match (key(MODEL_TYPE), key(PROJECTED_SYSTEM), key(ANGULAR_UNITS)) {
        (_, Some(3857 | 3785), _) => Units::WebMercator,
        (Some(1), ..) => Units::Length(length(LINEAR_UNITS)?),
        (Some(2), _, Some(9101)) => Units::Angle(1f64.to_degrees()),
        (Some(2), _, Some(9104)) => Units::Angle(1.0 / 3600.0),
        (Some(2), ..) => Units::Angle(1.0),
        _ => Units::guess(origin, size, cell, input, warnings),
    };
    let cell = cell * units.metres(origin.y + size.y * 0.5);
    HeightField::new(input.options.grid(columns, rows, cell)?, heights)
}

/// Where the first sample is on the map, and the steps to the next column and the next row.
fn placement(tags: &mut Tags) -> Option<(DVec2, DVec2, DVec2)> {
    if let Ok(&[a, b, _, x, c, d, _, y, ..]) =
        tags.get_tag_f64_vec(Tag::ModelTransformationTag).as_deref()
    {
        return Some((DVec2::new(x, y), DVec2::new(a, c), DVec2::new(b, d)));
    }
    let &[across, down, ..] = &*tags.get_tag_f64_vec(Tag::ModelPixelScaleTag).ok()? else {
        return None;
    };
    let origin = match tags.get_tag_f64_vec(Tag::ModelTiepointTag).as_deref() {
        Ok(&[column, row, _, x, y, ..]) => DVec2::new(x - column * across, y + row * down),
        _ => DVec2::ZERO,
    };
    Some((origin, DVec2::X * across, DVec2::NEG_Y * down))
}
