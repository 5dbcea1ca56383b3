//! Our files, as other programs read them.

use crate::Desk;
use std::process::Command;

impl Desk {
    /// Standard output of another program, which must succeed.
    fn peer(&self, program: &str, arguments: &[&str]) -> String {
        let output =
            Command::new(program).args(arguments).current_dir(self.path("")).output().unwrap();
        assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}

#[test]
#[ignore = "needs node, and the gltf-validator package on NODE_PATH"]
fn khronos_validates_every_kind_of_glb() {
    let script = "require('gltf-validator').validateBytes(new Uint8Array(require('fs').readFileSync('out.glb')))
        .then(r => console.log(r.issues.numErrors + r.issues.numWarnings, JSON.stringify(r.issues.messages.slice(0, 5))))";
    let desk = Desk::new();
    for command in [
        "export honda",
        "export capsella",
        "export koch",
        "export $SAMPLES/bush.lsys",
        "export $SAMPLES/palm.lsys",
    ] {
        desk.ok(&format!("{command} -o out.glb"));
        let verdict = desk.peer("node", &["-e", script]);
        assert!(verdict.starts_with("0 "), "{command}: {verdict}");
    }
}
