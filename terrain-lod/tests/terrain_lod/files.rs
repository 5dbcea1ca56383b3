//! Each format, from bytes made here.

use crate::{rough, seeded};
use proptest::prelude::*;
use terrain_lod::*;

fn read(name: &str, bytes: impl AsRef<[u8]>, header: Option<&str>) -> Result<HeightField, Error> {
    let read = Elevation::from_bytes(
        name,
        bytes.as_ref(),
        header.map(str::as_bytes),
        &ReadOptions::default(),
    );
    read.map(|elevation| elevation.field)
}

fn refusal(name: &str, bytes: impl AsRef<[u8]>, header: Option<&str>) -> String {
    read(name, bytes, header).unwrap_err().to_string()
}

fn idrisi(field: &HeightField) -> (Vec<u8>, String) {
    let mut bytes = Vec::new();
    field.write_idrisi(&mut bytes).unwrap();
    (bytes, field.idrisi_header())
}

const GRID: &str = "NCOLS 3\nnrows 2\nxllcenter 10\nyllcenter 60\ndx 0,5\ndy 2\nNODATA_value nan\nnan 1,5\n2 3 4\n5\n";

#[test]
fn idrisi_comes_back_exactly_and_its_faults_are_named() {
    let field = rough(7, 5, 0);
    let (bytes, header) = idrisi(&field);
    assert_eq!(read("a.RST", &bytes, Some(&header)).unwrap(), *field);
    assert_eq!(
        refusal("a.rst", &bytes[..40], Some(&header)),
        "a.rst: the header promises 35 samples, but there are 10"
    );
    for (old, new, cause) in [
        ("real", "RGB24", ":3: this raster holds no heights"),
        ("binary", "packed binary", ":4: the file type `packed binary` is not supported"),
        (": 7\r", ": 400000000\r", "samples are more than the limit"),
    ] {
        let message = refusal("a.rst", &bytes, Some(&header.replace(old, new)));
        assert!(message.contains(cause), "{message}");
    }
    let feet =
        read("a.rst", &bytes, Some(&header.replace("value units : m", "value units : feet")))
            .unwrap();
    assert_eq!(feet.sample(1, 1), field.sample(1, 1) * 0.3048);
}

#[test]
fn an_esri_grid_takes_its_units_from_its_projection() {
    let field = read("a.asc", GRID, None).unwrap();
    assert_eq!((&field.heights()[1..], field.voids()), (&[1.5, 2.0, 3.0, 4.0, 5.0][..], 1));
    let cell = |projection: &str| read("a.asc", GRID, Some(projection)).unwrap().grid().cell;
    assert_eq!(cell(""), [0.5, 2.0].into());
    assert_eq!(cell("Projection UTM\nUnits FEET"), [0.1524, 0.6096].into());
    let state_plane = r#"PROJCS["x",GEOGCS["y",UNIT["Degree",0.01745]],UNIT["Foot",0.3048]]"#;
    assert_eq!(cell(state_plane), [0.1524, 0.6096].into());
    // At 61°, a degree is 54,107 m by 111,429 m.
    assert!(
        cell(r#"GEOGCS["WGS 84",UNIT["Degree",0.01745]]"#)
            .abs_diff_eq([27_053.7, 222_858.0].into(), 2.0)
    );
    assert_eq!(refusal("a.asc", GRID.replace("3 4", "3 x"), None), "a.asc:9: `x` is not a number");
    assert!(
        refusal("a.asc", GRID.replace("NCOLS 3", "NCOLS 30000"), None).contains("promises 60000")
    );
    let empty = "ncols 2\nnrows 2\ncellsize 1\nnodata_value -9\n-9 -9 -9 -9";
    assert_eq!(
        refusal("a.grd", empty, None),
        "a.grd: this raster has no data: every sample is a void"
    );
}

#[test]
fn an_srtm_tile_has_its_place_in_its_name() {
    let bytes: Vec<u8> =
        (0..1201 * 1201).flat_map(|i| if i == 5 { i16::MIN } else { 258 }.to_be_bytes()).collect();
    let field = read("n44w072.hgt", &bytes, None).unwrap();
    assert_eq!((field.range(), field.voids()), ((258.0, 258.0), 1));
    assert!(field.grid().cell.abs_diff_eq([66.3, 92.6].into(), 0.1));
    assert!(refusal("N44W072.hgt", &bytes[..9000], None).contains("not a square"));
}

#[test]
fn raw_samples_take_options_for_what_they_do_not_say() {
    assert_eq!(
        read("a.raw", [1, 0, 2, 0, 3, 0, 0, 1], None).unwrap().heights(),
        [1.0, 2.0, 3.0, 256.0]
    );
    assert_eq!(read("a.raw", [1, 2, 3, 4], None).unwrap().heights(), [1.0, 2.0, 3.0, 4.0]);
    let bytes = [0, 0, 255, 255, 0, 0, 51, 51, 0, 0, 0, 0];
    assert!(refusal("a.r16", bytes, None).contains("give the columns and rows"));
    let mut options = ReadOptions::default();
    (options.size, options.range, options.cell) =
        (Some([2, 3]), Some([100.0, 200.0]), Some([3.0, 4.0]));
    (options.big_endian, options.south_first) = (true, true);
    let read = Elevation::from_bytes("a.r16", &bytes, None, &options).unwrap();
    assert_eq!(read.field.heights(), [100.0, 100.0, 100.0, 120.0, 100.0, 200.0]);
    assert!(read.warnings.is_empty());
}

#[cfg(feature = "png")]
#[test]
fn a_png_is_grey_or_one_of_two_encodings_or_refused() {
    let (field, mut bytes) = (rough(9, 7, 0), Vec::new());
    field.write_png(&mut bytes).unwrap();
    let back = read("a.png", &bytes, None).unwrap();
    assert_eq!(back.grid(), field.grid());
    assert!(
        back.heights().iter().zip(field.heights()).all(|(a, b)| (a - b).abs() < 40.0 / 65535.0)
    );
    let colour = |pixel: [u8; 3]| {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, 2, 2);
        encoder.set_color(png::ColorType::Rgb);
        encoder.write_header().unwrap().write_image_data(&pixel.repeat(4)).unwrap();
        read("a.png", bytes, None)
            .map(|field| field.sample(0, 0))
            .map_err(|error| error.to_string())
    };
    assert_eq!(
        [colour([1, 150, 140]), colour([137, 219, 64]), colour([9; 3])],
        [Ok(407.6), Ok(2523.25), Ok(9.0)]
    );
    assert!(colour([250, 30, 30]).unwrap_err().contains("holds no heights"));
}

#[cfg(feature = "zip")]
fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[cfg(feature = "zip")]
#[test]
fn an_archive_is_bounded_by_its_unpacked_size() {
    let field = rough(7, 5, 0);
    let (bytes, header) = idrisi(&field);
    let archive =
        zipped(&[("read me.txt", b""), ("x/A.RDC", header.as_bytes()), ("x/a.rst", &bytes)]);
    assert_eq!(read("a.zip", archive, None).unwrap(), *field);
    let mut options = ReadOptions::default();
    options.byte_limit = 100_000;
    let bomb = Elevation::from_bytes(
        "a.zip",
        &zipped(&[("N00E000.hgt", &vec![0; 2_000_000])]),
        None,
        &options,
    );
    assert_eq!(
        bomb.unwrap_err().to_string(),
        "a.zip: 2000000 unpacked bytes are more than the limit of 100000"
    );
}

/// A valid file of each format, with its header.
fn specimens() -> Vec<(&'static str, Vec<u8>, String)> {
    let field = rough(9, 9, 0);
    let (bytes, header) = idrisi(&field);
    let mut all = vec![
        ("N10E010.hgt", bytes[..162].to_vec(), String::new()),
        ("a.raw", bytes[..162].to_vec(), String::new()),
        ("a.asc", GRID.into(), r#"PROJCS["x",UNIT["Foot",0.3048]]"#.into()),
        ("a.rst", bytes, header),
    ];
    #[cfg(feature = "png")]
    field.write_png(&mut all.push_mut(("a.png", Vec::new(), String::new())).1).unwrap();
    #[cfg(feature = "zip")]
    all.push(("a.zip", zipped(&[("a.asc", GRID.as_bytes())]), String::new()));
    #[cfg(feature = "geotiff")]
    {
        let out = std::io::Cursor::new(&mut all.push_mut(("a.tif", Vec::new(), String::new())).1);
        let mut encoder = tiff::encoder::TiffEncoder::new(out).unwrap();
        encoder
            .write_image::<tiff::encoder::colortype::Gray32Float>(9, 9, field.heights())
            .unwrap();
    }
    all.iter_mut().for_each(|(name, bytes, header)| drop(read(name, bytes, Some(header)).unwrap()));
    all
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_file_gives_finite_heights_or_an_error_that_names_it(
        edits in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![any::<u8>(), Just(255), Just(b'9'), Just(0)]), 0..4),
        cut: Option<prop::sample::Index>,
        in_header: bool,
    ) {
        for (name, mut bytes, header) in specimens() {
            let mut header = header.into_bytes();
            let damaged = if in_header && !header.is_empty() { &mut header } else { &mut bytes };
            edits.iter().for_each(|(at, byte)| *at.get_mut(damaged) = *byte);
            damaged.truncate(cut.map_or(usize::MAX, |at| at.index(damaged.len())));
            match Elevation::from_bytes(name, &bytes, Some(&header), &ReadOptions::default()) {
                Ok(read) => prop_assert!(read.field.heights().iter().all(|height| height.is_finite())),
                Err(error) => prop_assert!([name, "its header"].iter().any(|name| error.to_string().starts_with(name))),
            }
        }
    }
}
