//! Other people's files, from the folder that `THICKET_CORPUS` names.

use lsys_turtle::{Folder, Grammar, Line, Options, Plant, Turtle, lsys_core};
use std::path::PathBuf;
use std::sync::Arc;

fn corpus(name: &str) -> PathBuf {
    PathBuf::from(std::env::var("THICKET_CORPUS").expect("set THICKET_CORPUS")).join(name)
}

fn text(name: &str) -> String {
    scene_core::decode_text(&std::fs::read(corpus(name)).unwrap())
}

#[test]
#[ignore = "needs the corpus"]
fn every_fractint_entry_has_the_lines_and_the_extent_expected() {
    let (table, mut wrong) = (text("fractint/expected.tsv"), Vec::new());
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    for row in &rows {
        let mut options = lsys_core::Options::default();
        options.entry = Some(row[1].into());
        let grammar = Grammar::parse_with(&text(&format!("fractint/{}", row[0])), &options);
        let grammar = grammar.unwrap_or_else(|error| panic!("{row:?}: {error}")).with_steps(2);
        let mut lines: Vec<Line> = Vec::new();
        Turtle::new(&grammar.settings().unwrap())
            .walk(&grammar.derive().unwrap(), &mut lines)
            .unwrap();
        let size = scene_core::Aabb::around(
            lines.iter().flat_map(|line| [line.from, line.to]).map(|end| end.as_vec3()),
        )
        .size();
        let found = [lines.len() as f32, size.x, size.y];
        let near = |(found, wanted): (&f32, &&str)| {
            (found - wanted.parse::<f32>().unwrap()).abs() <= 1e-4 + found * 2e-5
        };
        wrong.extend(
            (!found.iter().zip(&row[2..]).all(near)).then(|| format!("{row:?}: {found:?}")),
        );
    }
    assert!(rows.len() > 1000 && wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
#[ignore = "needs the corpus"]
fn cpfg_models_draw_or_are_refused_with_their_line() {
    let mut drawn = 0;
    for row in text("cpfg/MODELS.tsv").lines().skip(1) {
        let columns: Vec<&str> = row.split('\t').collect();
        let (name, mut options) =
            (format!("cpfg/{}/{}", columns[0], columns[1]), lsys_core::Options::default());
        options.files = Some(Arc::new(Folder::beside(corpus(&name), 1 << 20)));
        let grown = Grammar::parse_with(&text(&name), &options)
            .and_then(|grammar| Plant::grow(&grammar, &Options::default()));
        match grown {
            Ok(plant) => {
                assert!(plant.blank.is_none() && !row.contains("?E"), "{name}");
                drawn += 1;
            }
            Err(error) if row.contains("?E") => {
                assert!(
                    error.to_string().contains("outside program") && error.span().is_some(),
                    "{name}: {error}"
                );
            }
            // An exercise, which has `?` where its angle should be.
            Err(error) => {
                assert!(error.to_string().contains(".v:1:18: expected a number"), "{name}: {error}")
            }
        }
    }
    assert_eq!(drawn, 46);
}
