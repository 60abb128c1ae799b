//! The page's files, which are part of the binary.

use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use clap::ValueEnum;
use sudoku_lp::Backend;

/// Pairs each name with the text of that file in a folder.
macro_rules! embed {
    ($folder:literal: $($name:literal)*) => {
        &[$(($name, include_str!(concat!($folder, $name)))),*]
    };
}

const PAGE: &[(&str, &str)] = embed!("page/":
    "index.html" "icon.svg" "page.css" "board.css"
    "address.js" "another.js" "api.js" "ask.js" "board.js" "constraints.js" "dom.js" "downloads.js"
    "draw.js" "drawing.js" "explanation.js" "fewest.js" "game.js" "grid.js" "gridrules.js"
    "hints.js" "inputs.js" "keys.js" "listing.js" "loading.js" "lp.js" "main.js" "model.js"
    "notice.js" "phrases.js" "picture.js" "play.js" "pointer.js" "regions.js" "result.js"
    "rulelist.js" "rules.js" "selection.js" "set.js" "settings.js" "shapes.js" "solve.js" "start.js"
    "steps.js" "textbox.js" "typing.js" "work.js" "zoom.js"
);
const EXAMPLES: &[(&str, &str)] = embed!("../../puzzles/":
    "easy.txt" "wikipedia.txt" "17-clues.txt" "inkala-2012.txt" "4x4.txt" "6x6.txt" "16x16.txt"
    "expert.txt" "samurai.txt" "killer.json" "thermo.json" "jigsaw.json"
);

pub fn find(path: &str) -> Option<Response> {
    let (folder, name) = if path == "/" { ("", "index.html") } else { path.rsplit_once('/')? };
    let files = match (folder, name) {
        ("", "backends.txt") => return Some(backends().into_response()),
        ("", _) => PAGE,
        ("/examples", _) => EXAMPLES,
        _ => return None,
    };
    let &(_, text) = files.iter().find(|(known, _)| *known == name)?;
    Some(([(CONTENT_TYPE, content_type(name))], text).into_response())
}

/// The backends that this build has, one to a line.
fn backends() -> String {
    let available = Backend::value_variants().iter().filter(|backend| backend.is_available());
    let values = available.filter_map(Backend::to_possible_value);
    values.map(|value| format!("{}\n", value.get_name())).collect()
}

fn content_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/plain; charset=utf-8",
    }
}
