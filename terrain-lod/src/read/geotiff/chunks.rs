//! The strips or tiles of a TIFF.

use super::Tags;
use crate::error::{Error, ErrorKind};
use crate::read::{Input, malformed};
use std::io::Read;
use tiff::tags::Tag;

/// No compression that is read packs more bytes than this into one.
const MOST_PACKED: u64 = 4096;

struct Layout {
    /// Bytes in a sample.
    width: usize,
    /// Samples in a pixel of a chunk; only the first is read.
    bands: usize,
    /// 1 for unsigned, 2 for signed, 3 for floating point.
    format: u16,
    big_endian: bool,
    compression: u16,
    predictor: u16,
}

impl Layout {
    fn new(tags: &mut Tags, big_endian: bool) -> Result<Self, Error> {
        let mut tag = |tag: Tag, default: u16| {
            let values = tags.find_tag_unsigned_vec::<u16>(tag).map_err(malformed)?;
            Ok::<_, Error>(values.and_then(|values| values.first().copied()).unwrap_or(default))
        };
        let (bits, format) = (tag(Tag::BitsPerSample, 1)?, tag(Tag::SampleFormat, 1)?);
        let (compression, predictor) = (tag(Tag::Compression, 1)?, tag(Tag::Predictor, 1)?);
        let unsupported = |what: String| Err(ErrorKind::Unsupported(what).into());
        if tag(Tag::PhotometricInterpretation, 1)? > 1 {
            return Err(ErrorKind::NotElevation("a colour picture".into()).into());
        } else if !matches!((format, bits), (1 | 2, 8 | 16 | 32 | 64) | (3, 32 | 64)) {
            return unsupported(format!("a sample of {bits} bits in TIFF format {format}"));
        } else if !matches!(compression, 1 | 5 | 8 | 32773 | 32946) {
            return unsupported(format!("TIFF compression {compression} (use LZW or Deflate)"));
        }
        let apart = tag(Tag::PlanarConfiguration, 1)? == 2;
        let bands = if apart { 1 } else { usize::from(tag(Tag::SamplesPerPixel, 1)?.max(1)) };
        Ok(Self { width: usize::from(bits / 8), bands, format, big_endian, compression, predictor })
    }

    /// Fills `bytes`, or gives `None` if the chunk is damaged or too short.
    fn decompress(&self, mut packed: &[u8], mut bytes: &mut [u8]) -> Option<()> {
        match self.compression {
            1 => packed.read_exact(bytes).ok()?,
            5 => {
                let mut lzw =
                    weezl::decode::Decoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8);
                while !bytes.is_empty() {
                    let step = lzw.decode_bytes(packed, bytes);
                    (packed, bytes) =
                        (&packed[step.consumed_in..], &mut bytes[step.consumed_out..]);
                    (step.consumed_in + step.consumed_out > 0).then_some(())?;
                }
            }
            32773 => {
                while !bytes.is_empty() {
                    let code = *packed.split_off_first()? as i8;
                    let count =
                        if code == i8::MIN { 0 } else { usize::from(code.unsigned_abs()) + 1 };
                    let run = bytes.split_off_mut(..count.min(bytes.len()))?;
                    match code {
                        0.. => packed.read_exact(run).ok()?,
                        i8::MIN => {}
                        _ => run.fill(*packed.split_off_first()?),
                    }
                }
            }
            _ => flate2::read::ZlibDecoder::new(packed).read_exact(bytes).ok()?,
        }
        Some(())
    }

    /// Undoes the predictor of one row, and fills `heights` from its start.
    fn decode(&self, row: &mut [u8], heights: &mut [f32]) {
        let append = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        if self.predictor == 3 {
            (self.bands..row.len()).for_each(|i| row[i] = row[i].wrapping_add(row[i - self.bands]));
        }
        let (spare, mut before) = (64 - 8 * self.width, 0u64);
        for (height, index) in heights.iter_mut().zip((0..).step_by(self.bands)) {
            let bytes = &row[index * self.width..][..self.width];
            let bits = match (self.predictor, self.big_endian) {
                // Each place of all the samples in turn, from the highest.
                (3, _) => row[index..].iter().step_by(row.len() / self.width).fold(0, append),
                (_, true) => bytes.iter().fold(0, append),
                (_, false) => bytes.iter().rev().fold(0, append),
            };
            before = if self.predictor == 2 { before.wrapping_add(bits) } else { bits };
            *height = match (self.format, self.width) {
                (1, _) => (before << spare >> spare) as f32,
                (2, _) => ((before << spare) as i64 >> spare) as f32,
                (_, 4) => f32::from_bits(before as u32),
                _ => f64::from_bits(before) as f32,
            };
        }
    }
}

/// The first band, row by row. A chunk that was never written is all voids.
pub(super) fn unpack(tags: &mut Tags, input: &Input, size: [u32; 2]) -> Result<Vec<f32>, Error> {
    let layout = Layout::new(tags, input.bytes.starts_with(b"MM"))?;
    let lists = match tags.get_chunk_type() {
        tiff::decoder::ChunkType::Strip => [Tag::StripOffsets, Tag::StripByteCounts],
        tiff::decoder::ChunkType::Tile => [Tag::TileOffsets, Tag::TileByteCounts],
    };
    let [offsets, lengths] = lists.map(|tag| tags.get_tag_u64_vec(tag).map_err(malformed));
    let (offsets, lengths) = (offsets?, lengths?);
    let [columns, rows] = size.map(|count| count as usize);
    let (wide, tall) = tags.chunk_dimensions();
    let (wide, tall) = (wide.max(1) as usize, (tall.max(1) as usize).min(rows));
    let (across, line) =
        (columns.div_ceil(wide), wide as u64 * (layout.bands * layout.width) as u64);
    let unpacked = line.saturating_mul((across * rows) as u64);
    ErrorKind::check("unpacked bytes", unpacked, input.options.byte_limit)?;

    let short = || malformed("the file is too short for the samples that it promises");
    let chunks = (0..across * rows.div_ceil(tall)).map(|index| {
        let (column, row) = (index % across * wide, index / across * tall);
        let (&offset, &length) = offsets.get(index).zip(lengths.get(index))?;
        let packed = input.bytes.get(offset as usize..)?.get(..length as usize)?;
        let needed = line * tall.min(rows - row) as u64;
        let most = length * if layout.compression == 1 { 1 } else { MOST_PACKED };
        (length == 0 || needed <= most).then_some((column, row, packed, needed as usize))
    });
    let mut chunks: Vec<_> = chunks.collect::<Option<_>>().ok_or_else(short)?;
    chunks.retain(|chunk| !chunk.2.is_empty());
    if chunks.is_empty() {
        return Err(ErrorKind::NoData.into());
    }
    let (mut heights, mut bytes) = (vec![f32::NAN; columns * rows], Vec::new());
    for (column, row, packed, needed) in chunks {
        bytes.resize(needed, 0);
        layout.decompress(packed, &mut bytes).ok_or_else(|| {
            malformed(format!("the samples from column {column}, row {row} are damaged"))
        })?;
        for (line, heights) in
            bytes.chunks_mut(line as usize).zip(heights[row * columns..].chunks_mut(columns))
        {
            layout.decode(line, &mut heights[column..columns.min(column + wide)]);
        }
    }
    Ok(heights)
}
