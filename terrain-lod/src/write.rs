//! Writes height fields for other programs.

use crate::field::HeightField;
use std::io::{self, Write};

/// The text notes in which a PNG keeps the metres of its least and greatest count, and of a cell.
#[cfg(feature = "png")]
pub(crate) const PNG_RANGE: &str = "Height range";
#[cfg(feature = "png")]
pub(crate) const PNG_CELL: &str = "Cell size";

impl HeightField {
    /// Writes the heights, exactly, as an Idrisi `.rst`. It needs its
    /// [`idrisi_header`](Self::idrisi_header) beside it.
    pub fn write_idrisi(&self, mut out: impl Write) -> io::Result<()> {
        self.heights().chunks(1 << 14).try_for_each(|heights| {
            out.write_all(
                &heights.iter().flat_map(|height| height.to_le_bytes()).collect::<Vec<_>>(),
            )
        })
    }

    /// The text of the `.rdc`. The raster lies on a plane, with its south-west corner at the origin.
    pub fn idrisi_header(&self) -> String {
        let (grid, (low, high)) = (self.grid(), self.range());
        let side = |count: u32, cell: f32| (f64::from(count) * f64::from(cell)).to_string();
        let lines: [(&str, &str); 24] = [
            ("file format", "Idrisi Raster A.1"),
            ("file title", ""),
            ("data type", "real"),
            ("file type", "binary"),
            ("columns", &grid.columns.to_string()),
            ("rows", &grid.rows.to_string()),
            ("ref. system", "plane"),
            ("ref. units", "m"),
            ("unit dist.", "1"),
            ("min. X", "0"),
            ("max. X", &side(grid.columns, grid.cell.x)),
            ("min. Y", "0"),
            ("max. Y", &side(grid.rows, grid.cell.y)),
            ("pos'n error", "unspecified"),
            ("resolution", &grid.cell.x.to_string()),
            ("min. value", &low.to_string()),
            ("max. value", &high.to_string()),
            ("display min", &low.to_string()),
            ("display max", &high.to_string()),
            ("value units", "m"),
            ("value error", "unspecified"),
            ("flag value", "none"),
            ("flag def'n", "none"),
            ("legend cats", "0"),
        ];
        lines.iter().map(|(key, value)| format!("{key:<12}: {value}\r\n")).collect()
    }

    /// Writes a 16-bit grey PNG in which 0 is the lowest sample and 65535 the highest. Text notes
    /// hold that range and the cell size, so this crate reads it back in metres.
    #[cfg(feature = "png")]
    pub fn write_png(&self, out: impl Write) -> io::Result<()> {
        let (grid, (low, high)) = (self.grid(), self.range());
        let mut encoder = png::Encoder::new(out, grid.columns, grid.rows);
        encoder.set_color(png::ColorType::Grayscale);
        encoder.set_depth(png::BitDepth::Sixteen);
        encoder.add_text_chunk(PNG_RANGE.into(), format!("{low} {high}"))?;
        encoder.add_text_chunk(PNG_CELL.into(), format!("{} {}", grid.cell.x, grid.cell.y))?;
        let (low, high) = (f64::from(low), f64::from(high));
        let count =
            |&height: &f32| ((f64::from(height) - low) / (high - low) * 65535.0).round() as u16;
        let bytes: Vec<u8> = self.heights().iter().map(count).flat_map(u16::to_be_bytes).collect();
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&bytes)?;
        Ok(writer.finish()?)
    }
}
