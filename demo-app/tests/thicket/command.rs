use crate::{Desk, SMALL_SCENE};
use serde_json::json;

#[test]
fn derive_prints_the_shortest_word() {
    let desk = Desk::new();
    desk.write("a.lsys", "#define k 2\naxiom: A(1, 1)\nA(x,y) -> A(x, y/k) [ + F ]");
    assert_eq!(desk.ok("derive a.lsys -n 1"), "A(1,0.5)[+F]\n");
    assert_eq!(desk.ok("derive a.lsys -n 1 --define k=4"), "A(1,0.25)[+F]\n");
    assert_ne!(desk.ok("derive honda --seed 1"), desk.ok("derive honda --seed 2"));
}

#[test]
fn info_gives_the_table_of_quads() {
    let desk = Desk::new();
    for (file, quads) in [
        (
            "honda.lsys --define chance1=1 --define chance2=1 --define chance3=1",
            [128, 114, 70, 22, 2],
        ),
        ("bush.lsys", [242, 80, 26, 8, 2]),
        ("palm.lsys", [24, 24, 4, 4, 2]),
        ("capsella.lsys", [54, 54, 34, 34, 2]),
    ] {
        assert_eq!(desk.info(&format!("$SAMPLES/{file}"))["quads"], json!(quads), "{file}");
    }
    let facts = desk.write("a.lsys", "axiom: F-F(2){.f-f}").info("a.lsys");
    assert_eq!(
        [&facts["kind"], &facts["modules"], &facts["segments"], &facts["polygons"]],
        [&json!("lsystem"), &json!(9), &json!(2), &json!(1)]
    );
    assert!((facts["bounds"]["max"][0].as_f64().unwrap() - 3.0).abs() < 1e-6);
}

#[test]
fn everything_listed_opens() {
    let desk = Desk::new();
    for line in desk.ok("list").lines() {
        let output = desk.run(&format!("info {}", line.split(' ').next().unwrap()));
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{line}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}

#[test]
fn a_bad_file_gets_one_clear_message() {
    let desk = Desk::new();
    desk.write("bad.lsys", "axiom: F[")
        .write("short.hgt", [0; 7])
        .write("key.toml", "[terrain]\nheigth = 3");
    desk.write(
        "entry.toml",
        "[terrain]\nsize = 9\n\n[[plants]]\nspecies = \"bad.lsys\"\ncount = 1",
    );
    desk.write("later.toml", "version = 2\nnew = 1").write("range.toml", "[sky]\nhour = nan");
    for (file, start) in [
        ("gone.lsys", "error: gone.lsys: "),
        (
            "hnda",
            "error: hnda: there is no such file, and nothing built in has this name; did you mean `honda`?\n",
        ),
        ("bad.lsys", "error: bad.lsys:1:9: this `[` has no partner\n  axiom: F[\n          ^\n"),
        ("short.hgt", "error: short.hgt: 7 bytes are not a square of 16-bit heights"),
        ("key.toml", "error: key.toml:2:1: unknown key `heigth`; did you mean `height`?\n"),
        (
            "entry.toml",
            "error: entry.toml:4:1: in this entry: bad.lsys:1:9: this `[` has no partner\n",
        ),
        ("later.toml", "error: later.toml:1:11: this is a version 2 scene"),
        ("range.toml", "error: range.toml:2:8: this must be from 0 to 24\n"),
    ] {
        let message = desk.refused(&format!("render {file} -o out.png"));
        assert!(message.starts_with(start) && message.matches("error:").count() == 1, "{message}");
    }
    assert!(!desk.path("out.png").exists());
}

#[test]
fn bad_usage_is_status_two() {
    for arguments in [
        "render",
        "render -o a.png --size 0x4",
        "render -o a.png --level 6",
        "info --lod tiles",
        "--eye 1,2",
    ] {
        assert_eq!(Desk::new().run(arguments).status.code(), Some(2), "{arguments}");
    }
}

#[test]
fn with_no_display_the_view_is_written_to_a_file() {
    let desk = Desk::new();
    let output = desk.run("grass --size 40x30");
    assert!(
        output.status.success()
            && String::from_utf8_lossy(&output.stderr).contains("written to thicket.png")
    );
    assert_eq!(desk.picture("thicket.png").width(), 40);
}

#[test]
fn with_no_adapter_it_says_what_to_install() {
    let output =
        Desk::new().command("render grass -o a.png").env("WGPU_BACKEND", "noop").output().unwrap();
    assert!(
        output.status.code() == Some(1)
            && String::from_utf8_lossy(&output.stderr).contains("mesa-vulkan-drivers")
    );
}

#[test]
fn an_impossible_picture_is_an_error() {
    assert!(
        Desk::new().refused("render grass -o a.png --size 90000x10").contains("this device allows")
    );
}

#[test]
fn a_failed_export_leaves_the_older_file() {
    let desk = Desk::new();
    desk.write("blank.lsys", "axiom: A")
        .write("out.glb", "older")
        .refused("export blank.lsys -o out.glb");
    assert_eq!(std::fs::read(desk.path("out.glb")).unwrap(), b"older");
    assert_eq!(std::fs::read_dir(desk.path("")).unwrap().count(), 2);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    use std::process::Stdio;
    let desk = Desk::new();
    let mut child = desk
        .command("derive $SAMPLES/pasted-plant.lsys -n 9")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn exported_placements_keep_their_spacing_and_their_names() {
    let desk = Desk::new();
    desk.write("=a,\"b\".lsys", "axiom: F")
        .write("a.toml", SMALL_SCENE.replace("\"conifer\"", "'=a,\"b\".lsys'"))
        .ok("export a.toml -o a.csv");
    let text = std::fs::read_to_string(desk.path("a.csv")).unwrap();
    assert_eq!(text.lines().next(), Some("species,x,y,z,yaw,scale,seed"));
    let numbers = |line: &str| {
        line.strip_prefix(r#""./=a,""b"".lsys","#)
            .unwrap()
            .split(',')
            .map(|n| n.parse().unwrap())
            .collect::<Vec<f64>>()
    };
    let rows: Vec<Vec<f64>> = text.lines().skip(1).map(numbers).collect();
    assert_eq!(rows.len(), 500);
    assert!(
        rows.iter()
            .enumerate()
            .all(|(i, a)| rows[..i].iter().all(|b| (a[0] - b[0]).hypot(a[2] - b[2]) > 5.999))
    );
}

#[test]
fn a_tour_is_written_frame_by_frame_with_a_report() {
    let desk = Desk::new();
    desk.write("a.toml", SMALL_SCENE)
        .ok("render a.toml -o tour.png --frames 2 --size 64x48 --quality low --report r.json");
    assert!(desk.picture("tour-0001.png").difference(&desk.picture("tour-0002.png"), 1) > 3.0);
    let report: serde_json::Value =
        serde_json::from_slice(&std::fs::read(desk.path("r.json")).unwrap()).unwrap();
    assert_eq!([&report["plants"]["placed"], &report["plants"]["individual"]], [500, 6]);
    for key in
        ["/plants/drawn", "/triangles", "/draw_calls", "/gpu_bytes", "/prepare_ms", "/frame_ms"]
    {
        assert!(report.pointer(key).unwrap().as_f64().unwrap() > 0.0, "{key}");
    }
}

#[test]
fn a_transparent_picture_has_coverage_as_alpha() {
    let picture = Desk::new()
        .write("a.lsys", "axiom: {.f-f-f}")
        .render("a.lsys --transparent --size 64x64 --eye 0.5,0.5,1 --look-at 0.5,0.5,0 --fov 90");
    assert!((picture.coverage() - 0.25).abs() < 0.02 && picture.texel(0, 0)[3] == 0);
}

#[test]
fn each_terrain_algorithm_is_picked_by_name() {
    let desk = Desk::new();
    desk.write(
        "land.toml",
        "terrain = { generate = \"fbm\", size = 100, cell_size = 3, height = 120, erosion = 1 }",
    );
    let faces = |options: &str| {
        desk.ok(&format!("export land.toml -o land.obj {options}"));
        let text = std::fs::read_to_string(desk.path("land.obj")).unwrap();
        assert!(text.lines().any(|line| line.starts_with("v 297 ") && line.ends_with(" 297")));
        text.lines().filter(|line| line.starts_with("f ")).count()
    };
    let (mut counts, mut pictures) = (Vec::new(), Vec::new());
    for lod in ["roam", "roam-quad", "tiles", "quadtree"] {
        counts.push(faces(&format!("--lod {lod} --max-error 0.4")));
        let camera = format!("--lod {lod} --eye 0,140,0 --look-at 150,60,150 --size 96x54");
        assert!(
            faces(&format!("{camera} --tolerance 0.05"))
                > faces(&format!("{camera} --tolerance 2"))
        );
        pictures.push(desk.render(&format!("land.toml --wireframe --tolerance 0.3 {camera}")));
    }
    assert!(counts.is_sorted() && counts[0] < counts[1] && counts[1] < counts[2], "{counts:?}");
    assert!((0..4).all(|i| pictures[i] != pictures[(i + 1) % 4]));
    assert!(faces("--lod roam --budget 500") <= 500);
    for file in ["land.rst", "land.png"] {
        desk.ok(&format!("export land.toml -o {file}"));
        assert_eq!(desk.info(file)["max"], desk.info("land.toml")["terrain"]["max"]);
    }
}
