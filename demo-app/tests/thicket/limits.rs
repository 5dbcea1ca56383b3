//! What lies past each limit is refused, in a process that may take 4 GiB and 60 s of CPU.

use crate::Desk;
use demo_app::Limits;
use std::process::Command;

/// A file, its contents and a command that go `past` a limit, or else stay well within it.
fn case(limit: &str, past: bool) -> (&'static str, Vec<u8>, &'static str) {
    let pick = |within: u64, beyond: u64| if past { beyond } else { within };
    let times = |text: &str, within: u64, beyond: u64| text.repeat(pick(within, beyond) as usize);
    let cpfg = |body: String| {
        ("a.l", format!("Lsystem: 1\nderivation length: 1\nAxiom: F\n{body}\nendlsystem"))
    };
    let scene =
        |rest: String| ("a.toml", format!("terrain = {{ size = 33, cell_size = 9000 }}\n{rest}"));
    let (name, text) = match limit {
        "text" => ("a.lsys", format!("axiom: F\n{}", times("\n", 9, 5 << 20))),
        "nesting" => {
            ("a.lsys", format!("axiom: F({}1{})", times("(", 9, 99_999), times(")", 9, 99_999)))
        }
        "steps" => ("a.lsys", format!("steps: {}\naxiom: F", pick(9, 1 << 31))),
        "word" => {
            ("a.lsys", format!("steps: {}\naxiom: F(1)\nF(x) : x > 0 -> F(x)F(x)", pick(3, 60)))
        }
        "decomposition" => (
            "a.lsys",
            format!("axiom: A({})\ndecomposition:\nA(n) : n > 0 -> FA(n-1)", pick(9, 1 << 40)),
        ),
        "loop" => cpfg(format!("Start: {{n=0; while (n<{}) n=n+1;}}", pick(9, 1 << 40))),
        "array" => cpfg(format!("Define: {{array a[{}];}}", pick(9, 1 << 40))),
        "work" => (
            "a.lsys",
            format!("steps: {}\naxiom: {}\nF < F -> F", pick(9, 99_999), "F".repeat(50_000)),
        ),
        "branches" => (
            "a.lsys",
            format!(
                "steps: {}\naxiom: FA\nA -> {}A{}",
                pick(1, 5_000),
                "[".repeat(999),
                "]".repeat(999)
            ),
        ),
        "triangles" => ("a.lsys", format!("steps: {}\naxiom: F\nF -> [F]+F", pick(3, 22))),
        "model" | "elevation" => (
            if limit == "model" { "a.obj" } else { "a.asc" },
            String::from(match limit {
                "model" => "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
                _ => "ncols 2\nnrows 2\ncellsize 9\n1 2 3 4\n",
            }),
        ),
        "nodes" => {
            let nodes: String =
                (1..pick(9, 99_999)).map(|child| format!("{{\"children\":[{child}]}},")).collect();
            let mesh = r#""meshes":[{"primitives":[{"attributes":{"POSITION":0}}]}],
                "accessors":[{"bufferView":0,"componentType":5126,"count":3,"type":"VEC3","min":[0,0,0],"max":[1,1,0]}],
                "bufferViews":[{"buffer":0,"byteLength":36}],
                "buffers":[{"byteLength":36,"uri":"data:;base64,AAAAAAAAAAAAAAAAAACAPwAAAAAAAAAAAAAAAAAAgD8AAAAA"}]"#;
            (
                "a.gltf",
                format!(
                    r#"{{"asset":{{"version":"2.0"}},"scenes":[{{"nodes":[0]}}],"nodes":[{nodes}{{"mesh":0}}],{mesh}}}"#
                ),
            )
        }
        "stems" => {
            ("a.tsp", format!("[General]\nLevels=3\n1Branches={0}\n2Branches={0}", pick(9, 9_999)))
        }
        "leaves" => {
            ("a.tsp", format!("[General]\nLevels=2\n1Branches={0}\nLeaves={0}", pick(9, 9_999)))
        }
        "samples" => ("a.toml", format!("terrain = {{ size = {} }}", pick(9, 99_999))),
        "plants" => scene(format!(
            "plants = [{{ species = \"koch\", count = {}, spacing = 1 }}]",
            pick(9, 1 << 40)
        )),
        "entries" => scene(times("[[plants]]\nspecies = \"koch\"\nat = [[0, 0]]\n", 9, 70_000)),
        "pixels" => ("a.lsys", "axiom: F".into()),
        _ => panic!("`{limit}` has no case"),
    };
    let command = match (limit, past) {
        ("pixels", false) => "render -o a.png --transparent --size 9x9",
        ("pixels", true) => "render -o a.png --size 99999x99999",
        _ => "info",
    };
    (name, text.into(), command)
}

#[cfg(unix)]
#[test]
fn what_is_past_a_limit_is_refused_under_a_cap_on_memory_and_time() {
    for (limit, value) in Limits::default().all() {
        let (desk, (name, bytes, command)) = (Desk::new(), case(limit, true));
        desk.write(name, bytes);
        if matches!(limit, "model" | "elevation") {
            std::fs::File::options()
                .write(true)
                .open(desk.path(name))
                .unwrap()
                .set_len(value + 1)
                .unwrap();
        }
        let script = format!("ulimit -v 4194304; ulimit -t 60; exec \"$0\" {command} {name}");
        let output = Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_thicket")])
            .current_dir(desk.path(""))
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(1)
                && message.contains("limit")
                && message.contains(&format!(" {value}")),
            "{limit}: {}: {message:.300}",
            output.status
        );
    }
}

#[test]
fn each_limit_is_the_callers_to_set() {
    for (limit, _) in Limits::default().all() {
        let (desk, (name, bytes, command)) = (Desk::new(), case(limit, false));
        desk.write(name, bytes);
        assert!(
            desk.refused(&format!("{command} {name} --limit {limit}=2")).contains("limit"),
            "{limit}"
        );
        desk.ok(&format!("{command} {name} --limit {limit}=1e15"));
    }
    Desk::new().write("a.lsys", "steps: 200000\naxiom: F").ok("info a.lsys --limit steps=200000");
}

#[test]
fn the_manual_gives_each_limit_as_it_is() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/formats.md"))
        .unwrap()
        .replace(',', "");
    for (limit, value) in Limits::default().all() {
        assert!(page.contains(&format!("| `{limit}` | {value} |")), "{limit} is {value}");
    }
}
