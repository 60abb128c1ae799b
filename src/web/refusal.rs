//! Why a request gets no answer, as a status and a message in JSON.

use axum::http::header::{CONTENT_TYPE, RETRY_AFTER};
use axum::http::{HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use serde_json::json;
use sudoku_lp::{ReadError, ReadErrorKind};

use super::extras;
use super::limits::{ANSWER_LIMIT, PUZZLE_LIMIT};

const RETRY_SECONDS: u16 = 1;

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("{0}")]
    BadRequest(String),
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    #[error("this server answers only its own page, at its own address")]
    OtherSite,
    #[error("there is no such page or command")]
    NotFound,
    #[error("a command takes a POST, with the puzzle as its body")]
    NotPost,
    #[error("a page takes a GET; to send a puzzle, POST it to /api/solve")]
    NotGet,
    #[error("the request did not arrive within the time limit")]
    SlowBody,
    #[error("the request is past the limit of {} MB; send less at a time", .0 >> 20)]
    LongBody(usize),
    #[error("there are more than {PUZZLE_LIMIT} puzzles; ask about fewer at a time")]
    ManyPuzzles,
    #[error("the answer is past the limit of {} MB; ask for less", ANSWER_LIMIT >> 20)]
    LongAnswer,
    #[error("the work on this request failed")]
    Panicked,
    #[error("the server is busy; try again in a moment")]
    Busy,
}

impl Refusal {
    fn status(&self) -> StatusCode {
        match self {
            Self::Unreadable(error) if error.kind() == ReadErrorKind::TooLarge => {
                StatusCode::PAYLOAD_TOO_LARGE
            }
            Self::BadRequest(_) | Self::Unreadable(_) => StatusCode::BAD_REQUEST,
            Self::OtherSite => StatusCode::FORBIDDEN,
            Self::NotFound => StatusCode::NOT_FOUND,
            Self::NotPost | Self::NotGet => StatusCode::METHOD_NOT_ALLOWED,
            Self::SlowBody => StatusCode::REQUEST_TIMEOUT,
            Self::LongBody(_) | Self::ManyPuzzles | Self::LongAnswer => {
                StatusCode::PAYLOAD_TOO_LARGE
            }
            Self::Panicked => StatusCode::INTERNAL_SERVER_ERROR,
            Self::Busy => StatusCode::SERVICE_UNAVAILABLE,
        }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let mut object = json!({"status": "error", "message": self.to_string()});
        if let Self::Unreadable(error) = &self {
            object["line"] = error.line().into();
            object["excerpt"] = error.excerpt().into();
            object["advice"] = error.advice().and_then(extras::advice).into();
        }
        let headers = [(CONTENT_TYPE, "application/json")];
        let mut response = (self.status(), headers, format!("{object}\n")).into_response();
        if matches!(self, Self::Busy) {
            response.headers_mut().insert(RETRY_AFTER, HeaderValue::from(RETRY_SECONDS));
        }
        response
    }
}
