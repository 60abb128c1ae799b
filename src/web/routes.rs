//! What each path answers, and what every response carries.

use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::Router;
use axum::body::Body;
use axum::extract::{Path, Query, Request, State, rejection::PathRejection};
use axum::http::{HeaderName, Uri, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use sudoku_lp::Cancel;
use tokio::sync::Semaphore;

use super::limits::PICTURES_AT_ONCE;
use super::{answer, assets, job::Job, upload::Upload};
use super::{origin::Site, queue::Queue, refusal::Refusal};

const HEADERS: [(HeaderName, &str); 4] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
         connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "same-origin"),
    // After an upgrade, an old script must not meet a new page.
    (header::CACHE_CONTROL, "no-cache"),
];

struct Api {
    queue: Queue,
    pictures: Arc<Semaphore>,
    time_limit: Duration,
}

/// A handler is dropped when its client hangs up, and this then stops the solver.
struct CancelOnDrop(Cancel);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

pub fn router(site: Site, time_limit: Duration) -> Router {
    Router::new()
        .route("/api/{command}", post(command).fallback(async || Refusal::NotPost))
        .fallback_service(get(page).fallback(page_by_another_method))
        .with_state(Arc::new(Api {
            queue: Queue::new(),
            pictures: Arc::new(Semaphore::new(PICTURES_AT_ONCE)),
            time_limit,
        }))
        .layer(middleware::from_fn_with_state(site, guard))
}

/// Refuses requests from other sites, and adds [`HEADERS`] to every response.
async fn guard(State(site): State<Site>, request: Request, next: Next) -> impl IntoResponse {
    let is_own = site.admits(request.headers());
    (HEADERS, if is_own { Ok(next.run(request).await) } else { Err(Refusal::OtherSite) })
}

async fn page(uri: Uri) -> Result<Response, Refusal> {
    assets::find(uri.path()).ok_or(Refusal::NotFound)
}

async fn page_by_another_method(uri: Uri) -> Refusal {
    if assets::find(uri.path()).is_some() { Refusal::NotGet } else { Refusal::NotFound }
}

async fn command(
    State(api): State<Arc<Api>>,
    name: Result<Path<String>, PathRejection>,
    Query(flags): Query<Vec<(String, String)>>,
    body: Body,
) -> Result<Response, Refusal> {
    let deadline = Instant::now() + api.time_limit;
    let upload = Upload::receive(body, &api.pictures, deadline).await?;
    let Path(name) = name.map_err(|_| Refusal::BadRequest("the path has a bad escape".into()))?;
    let job = Arc::new(Job::new(&name, flags)?);
    let _cancel = CancelOnDrop(job.request.cancel.clone());
    let work = {
        let job = Arc::clone(&job);
        move || {
            let response = answer::answer(&job, &upload.bytes, deadline);
            // Naming the whole upload moves it here, so a picture keeps its turn until it is read.
            drop(upload);
            response
        }
    };
    match api.queue.run(deadline, work).await? {
        Some(response) => response,
        None => answer::out_of_time(&job),
    }
}
