//! An elevation file in a zip archive, with its header if it has one.

use super::{Format, Input, header_extension, malformed, parse};
use crate::error::{Error, ErrorKind};
use crate::field::HeightField;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

fn unpack(archive: &mut Archive, index: usize, limit: u64) -> Result<Vec<u8>, Error> {
    let file = archive.by_index(index).map_err(malformed)?;
    let stated = file.size();
    ErrorKind::check("unpacked bytes", stated, limit)?;
    // Memory is taken as the bytes come, and no more come than were stated.
    let mut bytes = Vec::new();
    file.take(stated.saturating_add(1)).read_to_end(&mut bytes)?;
    match bytes.len() as u64 == stated {
        true => Ok(bytes),
        false => Err(malformed("the archive misstates the size of its file")),
    }
}

pub(super) fn read(input: &Input, warnings: &mut Vec<String>) -> Result<HeightField, Error> {
    let mut archive = Archive::new(Cursor::new(input.bytes)).map_err(malformed)?;
    let names: Vec<PathBuf> = (archive.file_names())
        .map(|name| name.map_or(PathBuf::new(), |name| name.to_lowercase().into()))
        .collect();
    let is_raster = |name: &Path| {
        let hidden = name.file_name().is_none_or(|name| name.as_encoded_bytes().starts_with(b"."));
        let header = matches!(&*super::extension(name), "rdc" | "doc");
        !hidden && !header && Format::of(name).is_some_and(|format| format != Format::Zip)
    };
    // A picture beside a raster is most likely its preview.
    let rasters = || (0..names.len()).filter(|&index| is_raster(&names[index]));
    let index = rasters().min_by_key(|&index| Format::of(&names[index]) == Some(Format::Png));
    let index = index.ok_or_else(|| malformed("the archive holds no elevation file"))?;
    let name = &names[index];
    if rasters().count() > 1 {
        warnings.push(format!("of several rasters in the archive, `{}` is read", name.display()));
    }
    let limit = input.options.byte_limit;
    let bytes = unpack(&mut archive, index, limit)?;
    let companion = header_extension(name).map(|extension| name.with_extension(extension));
    let found = names.iter().position(|name| Some(name) == companion.as_ref());
    let header = found.map(|index| unpack(&mut archive, index, limit)).transpose()?;
    let header = companion.as_deref().zip(header.as_deref());
    parse(&Input { name, bytes: &bytes, header, options: input.options }, warnings)
}
