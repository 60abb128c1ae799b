//! Why a picture gives no puzzle.

#[derive(Debug, thiserror::Error)]
pub(crate) enum PictureError {
    #[error("this picture is past the limit of {0} million pixels; crop it, or save it smaller")]
    TooManyPixels(u64),
    #[error("this picture is cut off or damaged; copy or save it again")]
    Damaged,
    #[error(
        "no 9x9 grid with printed digits was found in this picture; show all of one grid, flat and in focus, or type the puzzle"
    )]
    NoGrid,
    #[error(
        "this picture shows a grid of {0}x{0} cells, and only a classic 9x9 is read from one; type it"
    )]
    OtherSize(usize),
    #[error("this picture shows a {0}, and only a classic 9x9 is read from one; type it")]
    Variant(&'static str),
}
