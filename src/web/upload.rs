//! Receives a request's body, within the limits on its size and time.

use std::{sync::Arc, time::Instant};

use axum::body::{Body, Bytes};
use http_body_util::BodyExt;
use sudoku_lp::{ReadErrorKind, Reader};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout_at;

use super::limits::{BODY_LIMIT, GRACE};
use super::refusal::Refusal;

/// The first bytes of a file, from which the reader tells its kind.
const SIGNATURE_LENGTH: usize = 12;

#[derive(Default)]
pub struct Upload {
    pub bytes: Vec<u8>,
    /// Only a few pictures may be in memory at once. This holds one of their places until the
    /// upload is dropped.
    picture_turn: Option<OwnedSemaphorePermit>,
    /// Whether it had to wait for that turn. If so, running out of time is not the client's fault.
    has_waited: bool,
}

impl Upload {
    /// Reads the whole body. A picture first waits for one of the permits in `pictures`.
    pub async fn receive(
        mut body: Body,
        pictures: &Arc<Semaphore>,
        deadline: Instant,
    ) -> Result<Self, Refusal> {
        let mut upload = Self::default();
        match timeout_at(deadline.into(), upload.fill(&mut body, pictures)).await {
            Ok(filled) => filled?,
            Err(_) if upload.has_waited => {
                // The client may still be sending, and reads no answer until it is done.
                timeout_at((deadline + GRACE).into(), discard(&mut body)).await.ok();
                return Err(Refusal::Busy);
            }
            Err(_) => return Err(Refusal::SlowBody),
        }
        if upload.is_too_long() {
            return Err(upload.refusal_of_long_body());
        }
        Ok(upload)
    }

    /// A body that is too long is still read to its end, though not kept. Otherwise the client
    /// would see a connection reset in place of the error.
    async fn fill(&mut self, body: &mut Body, pictures: &Arc<Semaphore>) -> Result<(), Refusal> {
        while let Some(piece) = next_piece(body).await? {
            if !self.is_too_long() {
                self.bytes.extend_from_slice(&piece);
            }
            if self.picture_turn.is_none() && Reader::is_picture(&self.bytes) {
                self.has_waited = pictures.available_permits() == 0;
                self.picture_turn = Arc::clone(pictures).acquire_owned().await.ok();
            }
        }
        Ok(())
    }

    /// A HEIC or a PDF is not read at any length, so its sender is told that and not to send less.
    fn refusal_of_long_body(&self) -> Refusal {
        let mut reader = Reader::new(None);
        reader.feed(&self.bytes[..self.bytes.len().min(SIGNATURE_LENGTH)]);
        match reader.drain_settled().next() {
            Some(Err(error)) if error.kind() == ReadErrorKind::Binary => Refusal::Unreadable(error),
            _ => Refusal::LongBody(self.limit()),
        }
    }

    fn limit(&self) -> usize {
        if self.picture_turn.is_some() { Reader::PICTURE_LIMIT } else { BODY_LIMIT }
    }

    fn is_too_long(&self) -> bool {
        self.bytes.len() > self.limit()
    }
}

/// `None` at the end of the body. Trailers count as an empty piece.
async fn next_piece(body: &mut Body) -> Result<Option<Bytes>, Refusal> {
    match body.frame().await {
        None => Ok(None),
        Some(Ok(frame)) => Ok(Some(frame.into_data().unwrap_or_default())),
        Some(Err(_)) => Err(Refusal::BadRequest("the request broke off".into())),
    }
}

async fn discard(body: &mut Body) {
    while let Ok(Some(_)) = next_piece(body).await {}
}
