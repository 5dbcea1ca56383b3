//! Arbaro's species, from the folder that `THICKET_CORPUS` names.

use spline_trees::*;
use std::collections::BTreeMap;

#[test]
#[ignore = "needs the corpus"]
fn every_species_grows_as_it_does_in_arbaro() {
    let folder =
        std::path::PathBuf::from(std::env::var_os("THICKET_CORPUS").expect("set THICKET_CORPUS"))
            .join("arbaro");
    let measure = |name: &str| {
        let species: Species =
            std::fs::read_to_string(folder.join(format!("{name}.xml"))).unwrap().parse().unwrap();
        let mut means = BTreeMap::<String, f32>::new();
        for tree in (0..20).map(|seed| species.grow(&Options::seeded(seed)).unwrap()) {
            let size = tree.bounds().size() / tree.scale();
            let mut add =
                |metric: &str, value: f32| *means.entry(metric.into()).or_default() += value / 20.0;
            for (level, (stems, forks)) in tree.counts().into_iter().enumerate() {
                add(&format!("stems{level}"), stems as f32);
                add(&format!("clones{level}"), forks as f32);
            }
            add("leaves", tree.leaves().len() as f32);
            add("height_over_scale", size.y);
            add("crown_width_over_scale", (size.x + size.z) / 2.0);
        }
        means
    };
    let (table, mut ours, mut faults) = (
        std::fs::read_to_string(folder.join("expected.tsv")).unwrap(),
        BTreeMap::new(),
        Vec::new(),
    );
    for row in table.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let value = ours
            .entry(row[0])
            .or_insert_with(|| measure(row[0]))
            .get(row[1])
            .copied()
            .unwrap_or(0.0);
        let theirs: f32 = row[3].parse().unwrap();
        let allowed = if row[1].starts_with("height") {
            0.1
        } else if row[1].starts_with("crown") {
            0.2
        } else {
            0.15
        };
        if (value - theirs).abs() > theirs * allowed {
            faults.push(format!("{} {}: {value}, not {theirs}", row[0], row[1]));
        }
    }
    assert!(ours.len() == 11 && faults.is_empty(), "{faults:#?}");
}
