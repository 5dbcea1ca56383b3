//! Other people's files, from the folder that `THICKET_CORPUS` names.

use crate::Desk;

#[test]
#[ignore = "needs the corpus"]
fn the_white_mountains_have_their_forest_in_view() {
    let desk = Desk::new();
    desk.render(
        "$CORPUS/../samples/white-mountains.toml --size 160x90 --quality low --report r.json",
    );
    let report: serde_json::Value =
        serde_json::from_slice(&std::fs::read(desk.path("r.json")).unwrap()).unwrap();
    assert_eq!(report["plants"]["placed"], 10_000);
    assert!(report["plants"]["drawn"].as_u64().unwrap() > 10);
}
