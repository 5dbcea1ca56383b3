use std::io::{IsTerminal, Write};
use std::time::{Duration, Instant};

/// Shows on standard error that long work is going on: in place on a terminal, and as a line
/// every few seconds in a log. Short work shows nothing.
pub(crate) struct Progress {
    start: Instant,
    next: Duration,
    terminal: bool,
    shown: bool,
}

impl Progress {
    pub(crate) fn new() -> Self {
        let terminal = std::io::stderr().is_terminal();
        Self {
            start: Instant::now(),
            next: Duration::from_secs(if terminal { 1 } else { 4 }),
            terminal,
            shown: false,
        }
    }

    pub(crate) fn show(&mut self, doing: std::fmt::Arguments) {
        let elapsed = self.start.elapsed();
        if elapsed >= self.next {
            self.next = elapsed + Duration::from_millis(if self.terminal { 100 } else { 4000 });
            let (line, end) = (
                format!("{:3} s  {doing}", elapsed.as_secs()),
                if self.terminal { '\r' } else { '\n' },
            );
            self.shown =
                write!(std::io::stderr(), "{line:<0$}{end}", if self.terminal { 70 } else { 0 })
                    .is_ok();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.terminal && self.shown {
            let _ = write!(std::io::stderr(), "{:70}\r", "");
        }
    }
}
