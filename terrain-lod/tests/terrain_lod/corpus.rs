//! Other people's files, from the folder that `THICKET_CORPUS` names.

use crate::checks::worst_error;
use std::path::PathBuf;
use std::sync::Arc;
use terrain_lod::*;

fn path(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("THICKET_CORPUS").expect("set THICKET_CORPUS"))
        .join("terrain")
        .join(name)
}

#[test]
#[ignore = "needs the corpus, and every format's feature"]
fn every_file_reads_as_gdal_reads_it() {
    let table = std::fs::read_to_string(path("expected.tsv")).unwrap();
    assert!(table.lines().count() > 25);
    for row in table.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let field = Elevation::read(path(row[0]), &ReadOptions::default()).unwrap().field;
        let (&Grid { columns, rows, mut cell, .. }, (low, high)) = (field.grid(), field.range());
        // All the files in degrees lie between 42° and 49° north.
        if row[4].starts_with("0.00") {
            assert!(
                (cell.y / row[4].parse::<f32>().unwrap() / 111_130.0 - 1.0).abs() < 0.002,
                "{}",
                row[0]
            );
            assert!((0.64..0.76).contains(&(cell.x / cell.y)), "{}", row[0]);
            cell = glam::Vec2::NAN;
        }
        let [a, b, c] = [(0, 0), (columns / 2, rows / 2), (columns - 1, rows / 3)]
            .map(|(x, y)| field.sample(x, y));
        let ours = [
            columns as f32,
            rows as f32,
            cell.x,
            cell.y,
            f32::NAN,
            field.voids() as f32,
            low,
            high,
            field.mean() as f32,
            a,
            b,
            c,
        ];
        for (ours, theirs) in ours.iter().zip(&row[1..]).filter(|pair| !pair.0.is_nan()) {
            if !["-", "nodata"].contains(theirs) {
                let theirs: f32 = theirs.parse().unwrap();
                assert!(
                    (ours - theirs).abs() <= theirs.abs() * 1e-6,
                    "{}: {ours}, not {theirs}",
                    row[0]
                );
            }
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn mount_washington_takes_few_triangles_and_only_the_true_error_bounds_it() {
    let read = Elevation::read(path("derived/washington_513_real.rst"), &ReadOptions::default());
    let (field, goal) = (Arc::new(read.unwrap().field), Goal::everywhere(10.0));
    let [exact, variance] = [Metric::TrueError, Metric::Variance].map(|metric| {
        let mut roam = Roam::with_metric(field.clone(), metric);
        roam.update(&goal);
        let mesh = roam.mesh(&goal.frustum);
        (mesh.triangles.len(), worst_error(&field, &mesh, &goal))
    });
    assert!(exact.0 <= 58_900 && exact.1 <= 10.0, "{exact:?}");
    // Martini's published fault.
    assert!(variance.0 == 55_926 && (variance.1 - 18.7).abs() < 0.1, "{variance:?}");
}
