//! The real window, on a virtual display. `scripts/test` runs these.

use crate::{Desk, SMALL_SCENE};
use scene_core::Texture;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

struct Window {
    desk: Desk,
    display: String,
    server: Child,
    thicket: Child,
    id: String,
}

/// Waits until `condition` holds. The limit only ends a test that has failed.
fn eventually<T>(what: &str, mut condition: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = condition() {
            return found;
        }
        assert!(start.elapsed() < Duration::from_secs(120), "still waiting for {what}");
        std::thread::sleep(Duration::from_millis(150));
    }
}

impl Window {
    fn open(desk: Desk, arguments: &str) -> Self {
        let screen =
            ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1000x700x24", "-fbdir", "."];
        let mut server = Command::new("Xvfb")
            .args(screen)
            .current_dir(desk.path(""))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let display = format!(
            ":{}",
            BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap()
        );
        let log = std::fs::File::create(desk.path("log")).unwrap();
        let thicket = desk.command(arguments).env("DISPLAY", &display).stdout(log).spawn().unwrap();
        let mut window = Self { desk, display, server, thicket, id: String::new() };
        window.id = eventually("the window", || {
            window.xdotool("search --onlyvisible --name Thicket").lines().next().map(String::from)
        });
        window.xdotool(&format!("windowfocus {}", window.id));
        window
    }

    fn xdotool(&self, arguments: &str) -> String {
        let output = Command::new("xdotool")
            .args(arguments.split(' '))
            .env("DISPLAY", &self.display)
            .output()
            .unwrap();
        String::from_utf8(output.stdout).unwrap()
    }

    /// The display's memory, which is an XWD file that ends with its pixels.
    fn screen(&self) -> Texture {
        let bytes = std::fs::read(self.desk.path("Xvfb_screen0")).unwrap();
        let pixels = bytes[bytes.len() - 1000 * 700 * 4..].as_chunks().0.iter();
        Texture::new(1000, 700, pixels.map(|&[b, g, r, _]| [r, g, b, 255]).collect()).unwrap()
    }

    /// The screen, once it shows a blue sky over something green.
    fn landscape(&self) -> Texture {
        let share = |screen: &Texture, channel: usize| {
            screen
                .texels()
                .iter()
                .filter(|t| t[channel].saturating_sub(t[(channel + 1) % 3]) > 20)
                .count()
        };
        eventually("a landscape", || {
            Some(self.screen())
                .filter(|screen| share(screen, 1) > 10_000 && share(screen, 2) > 10_000)
        })
    }

    fn quit(mut self) {
        self.xdotool("key Escape");
        assert!(eventually("the end", || self.thicket.try_wait().unwrap()).success());
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        for child in [&mut self.thicket, &mut self.server] {
            let _ = child.kill().and_then(|()| child.wait());
        }
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn one_can_fly_about_a_scene() {
    let desk = Desk::new();
    desk.write("a.toml", SMALL_SCENE);
    let window = Window::open(desk, "view a.toml --size 640x400");
    let before = window.landscape();
    window.xdotool("keydown e");
    eventually("the camera to rise", || {
        (window.screen().difference(&before, 8) > 3.0).then_some(())
    });
    window.xdotool("keyup e");
    window.quit();
}
