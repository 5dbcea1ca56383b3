//! ESRI ASCII grids: `key value` lines, then numbers in which line breaks mean nothing.

use super::{Input, earth, number, text_samples};
use crate::error::{Error, ErrorKind};
use crate::field::HeightField;
use glam::DVec2;
use scene_core::decode_text;
use std::collections::HashMap;

const KEYS: [&str; 10] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
];

pub(super) fn read(input: &Input, warnings: &mut Vec<String>) -> Result<HeightField, Error> {
    if input.bytes.starts_with(b"DS") || input.bytes.starts_with(b"CDF") {
        return Err(ErrorKind::Unsupported("a Surfer or netCDF grid".into()).into());
    }
    let text = decode_text(input.bytes);
    let mut lines = (1..).zip(text.lines()).filter(|line| !line.1.trim().is_empty()).peekable();
    let is_key = |line: &(usize, &str)| {
        let word = line.1.split_whitespace().next().unwrap_or("");
        word.starts_with(char::is_alphabetic) && super::height(word).is_none()
    };
    let mut header = HashMap::new();
    while let Some((line, text)) = lines.next_if(is_key) {
        let (key, value) = text.trim().split_once(char::is_whitespace).unwrap_or((text, ""));
        let key = key.to_lowercase().replace("centre", "center");
        let key = if key == "nodata" { "nodata_value".into() } else { key };
        let malformed = |cause: String| ErrorKind::Malformed(cause).at_line(line);
        let known = KEYS.into_iter().find(|known| *known == key);
        let key =
            known.ok_or_else(|| malformed(format!("`{key:.40}` is no key of an ESRI grid")))?;
        let value = match key {
            "nodata_value" => super::height(value.trim()),
            _ => number(value.trim()).filter(|value| value.is_finite()),
        };
        let value = value.ok_or_else(|| malformed(format!("`{key}` must be a number")))?;
        header.insert(key, (value, line));
    }
    let get = |key: &str| header.get(key).map(|entry| entry.0);
    let missing = |key: &str| super::malformed(format!("the header has no `{key}`"));
    let count = |key: &str| match *header.get(key).ok_or_else(|| missing(key))? {
        (value, _) if f64::from(value as u32) == value => Ok(value as u32),
        (_, line) => {
            Err(ErrorKind::Malformed(format!("`{key}` must be a whole number")).at_line(line))
        }
    };
    let (columns, rows) = (count("ncols")?, count("nrows")?);
    let step = |key: &str| get(key).or(get("cellsize")).ok_or_else(|| missing("cellsize"));
    let step = DVec2::new(step("dx")?, step("dy")?);
    let edge = |corner: &str, center: &str, step: f64| {
        get(corner).or(get(center).map(|center| center - step * 0.5)).unwrap_or(0.0)
    };
    let low =
        DVec2::new(edge("xllcorner", "xllcenter", step.x), edge("yllcorner", "yllcenter", step.y));
    let size = step * DVec2::new(columns.into(), rows.into());
    let stated = input.header.and_then(|(_, bytes)| units(&decode_text(bytes).to_lowercase()));
    let (units, height_unit) =
        stated.unwrap_or_else(|| (earth::Units::guess(low, size, step, input, warnings), 1.0));
    let grid = input.options.grid(columns, rows, step * units.metres(low.y + size.y * 0.5))?;
    let mut heights = text_samples(lines, grid.samples()?)?;
    super::settle(&mut heights, get("nodata_value").map(|flag| flag as f32), height_unit as f32);
    HeightField::new(grid, heights)
}

/// The units of a `.prj`, in well-known text or in Arc/Info's lines, and metres in a unit of height.
fn units(text: &str) -> Option<(earth::Units, f64)> {
    let after = |key: &str| {
        let mut lines = text.lines().map(str::split_whitespace);
        lines.find_map(|mut words| words.next().filter(|word| *word == key).and(words.next()))
    };
    // The last unit is the outermost: those before it belong to the datum and the parameters.
    let last_unit =
        |text: &str| number(text.rsplit_once("unit[")?.1.split([',', ']']).nth(1)?.trim());
    let (plane, vertical) =
        text.split_at(text.find("vert_cs").or(text.find("vertc")).unwrap_or(text.len()));
    let units = if plane.contains("pseudo") && plane.contains("mercator")
        || plane.contains("web_mercator")
    {
        earth::Units::WebMercator
    } else if plane.contains("projc") {
        earth::Units::Length(last_unit(plane)?)
    } else if plane.contains("geogc") || after("units") == Some("dd") {
        earth::Units::Angle(1.0)
    } else if after("units") == Some("ds") {
        earth::Units::Angle(1.0 / 3600.0)
    } else {
        earth::Units::Length(earth::metres_in(after("units")?)?)
    };
    Some((units, last_unit(vertical).or(after("zunits").and_then(earth::metres_in)).unwrap_or(1.0)))
}
