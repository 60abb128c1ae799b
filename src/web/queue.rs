//! Lets a few requests work and a few more wait, and refuses the rest.

use std::{sync::Arc, time::Instant};

use tokio::{sync::Semaphore, task, time::timeout_at};

use super::limits::{GRACE, RUNNING_LIMIT, WAITING_LIMIT};
use super::refusal::Refusal;

pub struct Queue {
    running: Arc<Semaphore>,
    waiting: Semaphore,
}

impl Queue {
    pub fn new() -> Self {
        Self {
            running: Arc::new(Semaphore::new(RUNNING_LIMIT)),
            waiting: Semaphore::new(WAITING_LIMIT),
        }
    }

    /// Does `work` on another thread when its turn comes. `None` if it overruns the deadline.
    pub async fn run<T: Send + 'static>(
        &self,
        deadline: Instant,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<Option<T>, Refusal> {
        let place = self.waiting.try_acquire().map_err(|_| Refusal::Busy)?;
        let turn = timeout_at(deadline.into(), Arc::clone(&self.running).acquire_owned()).await;
        let Ok(Ok(turn)) = turn else { return Err(Refusal::Busy) };
        drop(place);
        // The thread holds the permit, because the work may outlast the request.
        let thread = task::spawn_blocking(move || {
            let _turn = turn;
            work()
        });
        match timeout_at((deadline + GRACE).into(), thread).await {
            Ok(Ok(result)) => Ok(Some(result)),
            Ok(Err(_panic)) => Err(Refusal::Panicked),
            Err(_elapsed) => Ok(None),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_panic_fails_one_request_and_gives_up_its_turn() {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        let (queue, deadline) = (Queue::new(), Instant::now() + Duration::from_secs(60));
        for _ in 0..=RUNNING_LIMIT {
            let failed = runtime.block_on(queue.run(deadline, || panic!("on purpose")));
            assert!(matches!(failed, Err(Refusal::Panicked)));
        }
        assert!(matches!(runtime.block_on(queue.run(deadline, || 7)), Ok(Some(7))));
    }
}
