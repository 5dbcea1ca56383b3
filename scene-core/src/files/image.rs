use super::{FileError, Limits, load, spend};
use crate::Texture;
use image::{ExtendedColorType, ImageDecoder, ImageEncoder};
use std::io::{self, Write};
use std::path::Path;

/// Reads a PNG, a JPEG, or a DDS in DXT1, DXT3 or DXT5.
pub fn read_image(path: impl AsRef<Path>, limits: &Limits) -> Result<Texture, FileError> {
    decode_image(path.as_ref(), &load(path.as_ref(), limits)?, limits)
}

/// The same from memory. `name` is for messages.
pub fn decode_image(
    name: impl AsRef<Path>,
    bytes: &[u8],
    limits: &Limits,
) -> Result<Texture, FileError> {
    decode(bytes, &mut { limits.bytes }, limits)
        .map_err(|cause| FileError::new(name.as_ref(), cause))
}

/// Decodes an image, whose texels are taken from the bytes that are `left`.
pub(super) fn decode(bytes: &[u8], left: &mut u64, limits: &Limits) -> Result<Texture, String> {
    let reader = image::ImageReader::new(io::Cursor::new(bytes))
        .with_guessed_format()
        .map_err(|error| error.to_string())?;
    let decoder = reader.into_decoder().map_err(|error| error.to_string())?;
    let (width, height) = decoder.dimensions();
    spend(
        left,
        (u64::from(width) * u64::from(height)).saturating_mul(4),
        "decoded bytes",
        limits.bytes,
    )?;
    let image =
        image::DynamicImage::from_decoder(decoder).map_err(|error| error.to_string())?.into_rgba8();
    Texture::new(width, height, image.as_chunks().0.to_vec())
        .ok_or_else(|| "the image is empty".into())
}

/// Writes a PNG. Alpha is left out unless some texel needs it.
pub fn write_png(texture: &Texture, out: impl Write) -> io::Result<()> {
    let opaque = texture.texels().iter().all(|texel| texel[3] == 255);
    let (channels, color) =
        if opaque { (3, ExtendedColorType::Rgb8) } else { (4, ExtendedColorType::Rgba8) };
    let bytes: Vec<u8> =
        texture.texels().iter().flat_map(|texel| &texel[..channels]).copied().collect();
    let encoder = image::codecs::png::PngEncoder::new_with_quality(
        out,
        image::codecs::png::CompressionType::Default,
        Default::default(),
    );
    encoder.write_image(&bytes, texture.width(), texture.height(), color).map_err(io::Error::other)
}
