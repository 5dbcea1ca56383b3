//! Threads that grow and place plants while frames are drawn.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};

type Task<T> = Box<dyn FnOnce() -> T + Send>;

/// Runs tasks in the order given. The threads end when this is dropped and their tasks are done.
pub(super) struct Workers<T> {
    tasks: Sender<Task<T>>,
    queue: Arc<Mutex<Receiver<Task<T>>>>,
    results: Receiver<Option<T>>,
    threads: usize,
    busy: usize,
}

impl<T: Send + 'static> Workers<T> {
    /// With no threads, tasks run in [`take`](Self::take), one for each call.
    pub(super) fn new(threads: usize) -> Self {
        let ((tasks, queue), (done, results)) = (channel::<Task<T>>(), channel());
        let queue = Arc::new(Mutex::new(queue));
        let spawn = |_| {
            let (queue, done) = (queue.clone(), done.clone());
            let next = move || queue.lock().ok()?.recv().ok();
            // A task that panics still answers, so that nobody waits for it for ever.
            let run =
                |task: Task<T>| std::panic::catch_unwind(std::panic::AssertUnwindSafe(task)).ok();
            std::thread::Builder::new()
                .spawn(move || {
                    std::iter::from_fn(next).try_for_each(|task| done.send(run(task)).ok())
                })
                .ok()
        };
        let threads = (0..threads).filter_map(spawn).count();
        Self { tasks, queue, results, threads, busy: 0 }
    }

    /// Whether another task is welcome. The queue is kept short, so that it follows the camera.
    pub(super) fn has_room(&self) -> bool {
        self.busy < self.threads * 8 + 1
    }

    pub(super) fn busy(&self) -> usize {
        self.busy
    }

    pub(super) fn start(&mut self, task: impl FnOnce() -> T + Send + 'static) {
        self.busy += usize::from(self.tasks.send(Box::new(task)).is_ok());
    }

    /// The results that are in. With `wait`, all of them.
    pub(super) fn take(&mut self, wait: bool) -> Vec<T> {
        let results: Vec<Option<T>> = match (self.threads, wait) {
            (0, _) => self
                .queue
                .lock()
                .ok()
                .and_then(|queue| queue.try_recv().ok())
                .map(|task| Some(task()))
                .into_iter()
                .collect(),
            (_, true) => self.results.iter().take(self.busy).collect(),
            (_, false) => self.results.try_iter().collect(),
        };
        self.busy -= results.len();
        results.into_iter().flatten().collect()
    }
}
