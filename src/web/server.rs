//! Accepts connections, a bounded number at a time.

use std::{convert::Infallible, io, net, sync::Arc, time::Duration};

use hyper::server::conn::http1;
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::{net::TcpListener, sync::Semaphore};
use tokio_io_timeout::TimeoutStream;

use super::limits::{CONNECTION_LIMIT, IDLE_LIMIT, LONGEST_TIME_LIMIT, RUNNING_LIMIT};
use super::{origin::Site, routes};

/// Accepting fails when descriptors run out, and trying again at once would spin.
const PAUSE_AFTER_FAILURE: Duration = Duration::from_millis(100);

pub struct Server {
    listener: net::TcpListener,
    site: Site,
    time_limit: Duration,
}

impl Server {
    /// `host` is the name or address that the listener was bound by.
    pub fn new(listener: net::TcpListener, host: &str, time_limit: Duration) -> io::Result<Self> {
        listener.set_nonblocking(true)?;
        let site = Site { name: host.into(), address: listener.local_addr()? };
        Ok(Self { listener, site, time_limit: time_limit.min(LONGEST_TIME_LIMIT) })
    }

    pub fn url(&self) -> String {
        self.site.url()
    }

    /// Whether only this machine can connect.
    pub fn is_local(&self) -> bool {
        self.site.is_local()
    }

    /// One thread moves all the bytes. Puzzles are worked on in others.
    pub fn run(self) -> io::Result<Infallible> {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        // The allocator keeps some memory for each thread, so there are no more than can work.
        runtime.max_blocking_threads(RUNNING_LIMIT).enable_all().build()?.block_on(self.accept())
    }

    /// `axum::serve` would do, but it bounds neither the connections nor their silence.
    async fn accept(self) -> io::Result<Infallible> {
        let listener = TcpListener::from_std(self.listener)?;
        let service = TowerToHyperService::new(routes::router(self.site, self.time_limit));
        let places = Arc::new(Semaphore::new(CONNECTION_LIMIT));
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new()).header_read_timeout(IDLE_LIMIT);
        loop {
            let place = Arc::clone(&places).acquire_owned().await.map_err(io::Error::other)?;
            let Ok((stream, _)) = listener.accept().await else {
                tokio::time::sleep(PAUSE_AFTER_FAILURE).await;
                continue;
            };
            stream.set_nodelay(true).ok();
            let mut stream = TimeoutStream::new(stream);
            stream.set_write_timeout(Some(IDLE_LIMIT));
            let connection = http.serve_connection(TokioIo::new(Box::pin(stream)), service.clone());
            tokio::spawn(async move {
                // A broken connection is its client's concern alone.
                connection.await.ok();
                drop(place);
            });
        }
    }
}
