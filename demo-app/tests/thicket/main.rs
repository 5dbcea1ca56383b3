//! The `thicket` command and the landscape library, as their users meet them.
#![cfg(test)]

mod built;
mod command;
mod corpus;
mod files;
mod forest;
mod host;
mod impostors;
mod kinds;
mod layers;
mod light;
mod limits;
mod live;
mod packages;
mod path_traced;
mod peers;
mod real_land;
mod reflectances;
mod release_1;
mod shaders;
mod snapshots;
mod temporal;
mod theses;
mod window;

use scene_core::Texture;
use std::process::{Command, Output};

/// A folder to run `thicket` in.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    /// `$SAMPLES` and `$CORPUS` in the arguments stand for those folders.
    fn command(&self, arguments: &str) -> Command {
        let samples = concat!(env!("CARGO_MANIFEST_DIR"), "/../samples");
        let expand = |word: &str| match word.strip_prefix("$CORPUS") {
            Some(rest) => std::env::var("THICKET_CORPUS").expect("set THICKET_CORPUS") + rest,
            None => word.replace("$SAMPLES", samples),
        };
        let mut command = Command::new(env!("CARGO_BIN_EXE_thicket"));
        command
            .args(arguments.split_whitespace().map(expand))
            .current_dir(self.0.path())
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY");
        command
    }

    fn run(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
    }

    /// Standard output of a run that must succeed.
    fn ok(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(
            output.status.success(),
            "thicket {arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// Standard error of a run that must end with status 1.
    fn refused(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert_eq!(
            (output.status.code(), &output.stdout[..]),
            (Some(1), &[][..]),
            "thicket {arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stderr).unwrap()
    }

    fn info(&self, file: &str) -> serde_json::Value {
        serde_json::from_str(&self.ok(&format!("info --json {file}"))).unwrap()
    }

    fn picture(&self, name: &str) -> Texture {
        scene_core::files::read_image(self.path(name), &Default::default()).unwrap()
    }

    fn render(&self, arguments: &str) -> Texture {
        self.ok(&format!("render -o out.png {arguments}"));
        self.picture("out.png")
    }
}

fn scene(text: &str) -> demo_app::Scene {
    demo_app::Scene::parse(text, "test.toml".as_ref(), &Default::default(), &mut Vec::new())
        .unwrap()
}

/// A scene that renders in a few seconds.
const SMALL_SCENE: &str = r#"
version = 1
seed = 4
terrain = { generate = "multifractal", size = 129, cell_size = 4, height = 90 }
forest = { individuals = 6, variants = 2 }
plants = [{ species = "conifer", count = 500, spacing = 6, clumping = 0.8, clump_size = 60 }]
tour = [{ eye = [250, 9, 480], look_at = [250, 10, 250] }, { eye = [200, 30, 400], look_at = [250, 0, 250] }]
"#;
