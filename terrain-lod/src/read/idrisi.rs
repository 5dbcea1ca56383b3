//! Idrisi rasters: bare little-endian cells, described by `key : value` lines in a second file.

use super::earth::{self, Units};
use super::{Input, number, samples};
use crate::error::{Error, ErrorKind};
use crate::field::{Grid, HeightField};
use glam::DVec2;
use scene_core::decode_text;
use std::collections::HashMap;

/// Values in lower case with their line numbers, by the letters of their keys.
struct Header(HashMap<String, (String, usize)>);

fn letters(key: &str) -> String {
    key.chars().filter(char::is_ascii_alphabetic).collect::<String>().to_lowercase()
}

impl Header {
    fn new(text: &str) -> Self {
        let mut entries = HashMap::new();
        for (line, text) in (1..).zip(text.lines()) {
            if let Some((key, value)) = text.split_once(':') {
                let value = value.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
                entries.entry(letters(key)).or_insert((value, line));
            }
        }
        Self(entries)
    }

    fn text(&self, key: &str) -> Option<(&str, usize)> {
        self.0
            .get(&letters(key))
            .map(|(value, line)| (value.as_str(), *line))
            .filter(|entry| !entry.0.is_empty())
    }

    fn required(&self, key: &str) -> Result<(&str, usize), Error> {
        self.text(key)
            .ok_or_else(|| ErrorKind::Malformed(format!("the header has no `{key}`")).into())
    }

    fn parse<T>(
        &self,
        key: &str,
        wanted: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<T, Error> {
        let (text, line) = self.required(key)?;
        parse(text).ok_or_else(|| {
            ErrorKind::Malformed(format!("`{key}` must be {wanted}, not `{text}`")).at_line(line)
        })
    }

    fn number(&self, key: &str) -> Result<f64, Error> {
        self.parse(key, "a number", |text| number(text).filter(|value| value.is_finite()))
    }
}

#[derive(Clone, Copy)]
enum Cells {
    Byte = 1,
    Integer = 2,
    Real = 4,
}

struct Layout {
    grid: Grid,
    cells: Cells,
    ascii: bool,
    flag: Option<f32>,
    /// Metres in a unit of height.
    unit: f32,
}

fn layout(header: &Header, input: &Input, warnings: &mut Vec<String>) -> Result<Layout, Error> {
    let cells = match header.required("data type")? {
        ("byte", _) => Cells::Byte,
        ("integer", _) => Cells::Integer,
        ("real", _) => Cells::Real,
        (kind @ ("rgb24" | "rgb8"), line) => {
            return Err(
                ErrorKind::NotElevation(format!("a colour picture (`{kind}`)")).at_line(line)
            );
        }
        (other, line) => {
            return Err(ErrorKind::Unsupported(format!("the data type `{other}`")).at_line(line));
        }
    };
    let ascii = match header.text("file type") {
        None | Some(("binary", _)) => false,
        Some(("ascii", _)) => true,
        Some((other, line)) => {
            return Err(ErrorKind::Unsupported(format!("the file type `{other}`")).at_line(line));
        }
    };
    let count = |key: &str| header.parse(key, "a whole number", |text| text.parse::<u32>().ok());
    let (columns, rows) = (count("columns")?, count("rows")?);
    let low = DVec2::new(header.number("min. X")?, header.number("min. Y")?);
    let high = DVec2::new(header.number("max. X")?, header.number("max. Y")?);
    let step = header.text("unit dist.").map_or(Ok(1.0), |_| header.number("unit dist."))?;
    let units = match header.text("ref. units").map_or("", |entry| entry.0) {
        "deg" | "degree" | "degrees" => Units::Angle(1.0),
        "rad" | "radian" | "radians" => Units::Angle(1f64.to_degrees()),
        unit => Units::Length(earth::metres_in(unit).unwrap_or_else(|| {
            warnings.push(format!("`ref. units` is `{unit}`, so distances are taken as metres"));
            1.0
        })),
    };
    let metres = units.metres((low.y + high.y) * 0.5 * step);
    let cell = (high - low).abs() * step * metres / DVec2::new(columns.into(), rows.into());
    let undefined = |key: &str| header.text(key).is_none_or(|entry| entry.0 == "none");
    let flag = if undefined("flag value") {
        None
    } else {
        Some(header.parse("flag value", "a number or `none`", number)? as f32)
    };
    let unit = header.text("value units").and_then(|entry| earth::metres_in(entry.0)).unwrap_or(1.0)
        as f32;
    Ok(Layout { grid: input.options.grid(columns, rows, cell)?, cells, ascii, flag, unit })
}

pub(super) fn read(input: &Input, warnings: &mut Vec<String>) -> Result<HeightField, Error> {
    let (name, header) = input
        .header
        .ok_or(ErrorKind::Invalid("an Idrisi raster needs its `.rdc` header".into()))?;
    let layout = layout(&Header::new(&decode_text(header)), input, warnings)
        .map_err(|error| error.in_file(name))?;
    let promised = layout.grid.samples()?;
    let mut heights = if layout.ascii {
        super::text_samples((1..).zip(decode_text(input.bytes).lines()), promised)?
    } else if input.bytes.len() != promised * layout.cells as usize {
        let found = input.bytes.len() / layout.cells as usize;
        let found = found + usize::from(found == promised);
        return Err(ErrorKind::Length { promised: promised as u64, found: found as u64 }.into());
    } else {
        match layout.cells {
            Cells::Byte => samples(input.bytes, |[byte]| byte.into()),
            Cells::Integer => samples(input.bytes, |bytes| i16::from_le_bytes(bytes).into()),
            Cells::Real => samples(input.bytes, f32::from_le_bytes),
        }
    };
    super::settle(&mut heights, layout.flag, layout.unit);
    HeightField::new(layout.grid, heights)
}
