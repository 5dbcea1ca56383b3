//! Work that must not hold up the window.

use eframe::egui::Context;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Weak};
use std::time::Duration;

/// A task that has run away cannot be stopped, so one more may overtake it.
const THREADS: usize = 2;

type Task<T> = Box<dyn FnOnce() -> T + Send>;
/// The number of a task, and its result if it ended well.
type Outcome<T> = (u64, Option<T>);

/// Runs tasks of which only the latest matters.
pub(super) struct Latest<T> {
    waiting: Option<Task<T>>,
    channel: (Sender<Outcome<T>>, Receiver<Outcome<T>>),
    running: usize,
    started: u64,
    taken: u64,
}

impl<T: Send + 'static> Latest<T> {
    pub(super) fn new() -> Self {
        Self { waiting: None, channel: channel(), running: 0, started: 0, taken: 0 }
    }

    pub(super) fn start(&mut self, task: impl FnOnce() -> T + Send + 'static) {
        self.waiting = Some(Box::new(task));
    }

    pub(super) fn is_busy(&self) -> bool {
        self.waiting.is_some() || self.taken < self.started
    }

    /// Call it in each frame. It gives a result that is newer than any before, and wakes the window for the next.
    pub(super) fn take(&mut self, context: &Context) -> Option<T> {
        let mut newest = None;
        for (number, result) in self.channel.1.try_iter() {
            self.running -= 1;
            if number > self.taken {
                (self.taken, newest) = (number, result);
            }
        }
        if let Some(task) = self.waiting.take_if(|_| self.running < THREADS) {
            let (number, done, context) =
                (self.started + 1, self.channel.0.clone(), context.clone());
            let spawned = std::thread::Builder::new().spawn(move || {
                let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(task)).ok();
                // If nobody listens, nobody wants it.
                let _ = done.send((number, result));
                context.request_repaint();
            });
            if spawned.is_ok() {
                (self.started, self.running) = (number, self.running + 1);
            }
        }
        newest
    }
}

/// Notices when files change. It asks by name, so it also follows an editor that saves by renaming.
pub(super) struct Watch(Arc<AtomicBool>);

impl Watch {
    pub(super) fn new(paths: Vec<PathBuf>, context: &Context) -> Self {
        let stamps = move || -> Vec<_> {
            let stamp = |path: &PathBuf| {
                std::fs::metadata(path).map(|file| (file.len(), file.modified().ok())).ok()
            };
            paths.iter().map(stamp).collect()
        };
        let (changed, context, mut before) =
            (Arc::new(AtomicBool::new(false)), context.clone(), stamps());
        let flag: Weak<AtomicBool> = Arc::downgrade(&changed);
        // With no thread, changes go unnoticed, but saving still checks.
        let _ = std::thread::Builder::new().spawn(move || {
            while let Some(flag) = flag.upgrade() {
                if std::mem::replace(&mut before, stamps()) != before {
                    flag.store(true, Ordering::Relaxed);
                    context.request_repaint();
                }
                std::thread::sleep(Duration::from_millis(200));
            }
        });
        Self(changed)
    }

    /// Whether any has changed since the last call.
    pub(super) fn take(&self) -> bool {
        self.0.swap(false, Ordering::Relaxed)
    }
}
