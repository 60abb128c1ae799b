//! Pictures as SVG, and a sheet of those.

use std::iter;

use super::picture::canvas::{Anchor, Canvas, Circle, Path, Shape, Spot, Square, Stroke, Text};
use super::picture::page::{Picture, TITLE_HEIGHT, WIDTH, sheet_title};
use crate::read::printable;

/// A picture with a short caption takes this much room, so that a sheet's rows are even.
const LEAST_HEIGHT: usize = 520;
/// A picture opens with this and its height, which the sheet lays it out by.
const OPENING: &str = "<g data-height=\"";
const MOST_COLUMNS: usize = 2;

/// A sheet of pictures that [`part`] has already written.
pub(super) fn sheet(parts: &[String]) -> String {
    let heights = Vec::from_iter(parts.iter().map(|part| height_of(part).unwrap_or(0)));
    pieces(heights, parts.iter().cloned(), None).collect()
}

/// A sheet's text, piece by piece. Each of the `parts` is made only when its turn comes, so their
/// heights are given beside them.
pub(super) fn pieces<Parts: Iterator<Item = String>>(
    heights: Vec<usize>,
    parts: Parts,
    title: Option<&str>,
) -> impl Iterator<Item = String> + use<Parts> {
    let columns = heights.len().clamp(1, MOST_COLUMNS);
    let mut bottom = if title.is_some() { TITLE_HEIGHT as usize } else { 0 };
    let mut row_tops = Vec::new();
    for row in heights.chunks(columns) {
        row_tops.push(bottom);
        let tallest = row.iter().copied().max().unwrap_or(0);
        bottom += tallest.max(LEAST_HEIGHT);
    }
    let opening = opening(columns * WIDTH as usize, bottom.max(LEAST_HEIGHT), title);
    let placed = parts.enumerate().map(move |(index, part)| {
        let (row, column) = (index / columns, index % columns);
        let (left, top) = (column * WIDTH as usize, row_tops[row]);
        format!("<g transform=\"translate({left} {top})\">\n{part}</g>\n")
    });
    iter::once(opening).chain(placed).chain(["</svg>\n".to_string()])
}

/// All that comes before the first picture.
fn opening(width: usize, height: usize, title: Option<&str>) -> String {
    let heading = title.map(|title| elements(&sheet_title(title, width as f64 / 2.0)));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}",
        heading.unwrap_or_default()
    )
}

/// The height that [`part`] wrote at the start of a picture.
fn height_of(picture: &str) -> Option<usize> {
    let (height, _) = picture.strip_prefix(OPENING)?.split_once('"')?;
    height.parse::<u32>().ok().map(|height| height as usize)
}

fn escape(text: &str) -> String {
    quick_xml::escape::escape(printable(text)).into_owned()
}

/// A picture as a part of a sheet, under its number.
pub(super) fn part(picture: &Picture, number: usize) -> String {
    let mut part =
        format!("{OPENING}{:.0}\">\n{}", picture.height(), elements(&picture.heading(number)));
    if let Some(board) = &picture.board {
        // The puzzle is embedded as data, so that the picture can be read back.
        let data = picture.data().map(|json| format!(" data-puzzle=\"{}\"", escape(&json)));
        let data = data.unwrap_or_default();
        let Spot { x, y } = board.origin();
        part += &format!(
            "<g{data} transform=\"translate({x:.1} {y:.1}) scale({:.4})\">\n{}</g>\n",
            board.scale(),
            elements(&board.draw())
        );
    }
    part + &elements(&picture.caption()) + "</g>\n"
}

fn elements(canvas: &Canvas) -> String {
    canvas.shapes.iter().map(element).collect()
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Text(text) => text_element(text),
        Shape::Square(square) => square_element(square),
        Shape::Circle(circle) => circle_element(circle),
        Shape::Path(path) => path_element(path),
    }
}

fn text_element(text: &Text) -> String {
    let Text { at: Spot { x, y }, size, colour, .. } = text;
    let anchor = match text.anchor {
        Anchor::Start => " text-anchor=\"start\"",
        // The sheet makes this the default.
        Anchor::Middle => "",
    };
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\"{anchor} font-size=\"{size:.1}\" fill=\"{colour}\">{}</text>\n",
        escape(&text.text)
    )
}

fn square_element(square: &Square) -> String {
    let Square { corner: Spot { x, y }, side, colour, opacity } = square;
    format!(
        "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{side:.1}\" height=\"{side:.1}\" \
         fill=\"{colour}\" fill-opacity=\"{opacity:.2}\"/>\n"
    )
}

fn circle_element(circle: &Circle) -> String {
    let Circle { centre: Spot { x, y }, radius, fill, outline } = circle;
    format!(
        "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{fill}\" \
         stroke=\"{outline}\" stroke-width=\"{}\"/>\n",
        Circle::OUTLINE_WIDTH
    )
}

fn path_element(path: &Path) -> String {
    let Path { lines, colour, width, stroke, fill } = path;
    let steps: String = lines.iter().map(|line| path_steps(line)).collect();
    let [dash, gap] = Path::DASHES;
    let style = match stroke {
        Stroke::Round => "stroke-linecap=\"round\" stroke-linejoin=\"round\"".into(),
        Stroke::Square => "stroke-linecap=\"square\"".into(),
        Stroke::Dashed => format!("stroke-dasharray=\"{dash} {gap}\""),
    };
    format!(
        "<path d=\"{steps}\" fill=\"{fill}\" stroke=\"{colour}\" stroke-width=\"{width}\" {style}/>\n"
    )
}

/// Such as `M0 0L40 0`: a move to the first spot, and a line to each of the others.
fn path_steps(line: &[Spot]) -> String {
    // As `f32` they print with fewer digits.
    let spots: Vec<String> =
        line.iter().map(|spot| format!("{} {}", spot.x as f32, spot.y as f32)).collect();
    format!("M{}", spots.join("L"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_of_a_sheet_is_as_high_as_its_tallest_picture() {
        let parts = [100, 600, 100].map(|height| format!("{OPENING}{height}\"></g>\n"));
        let sheet = sheet(&parts);
        assert!(
            sheet.contains("translate(440 0)") && sheet.contains("translate(0 600)"),
            "{sheet}"
        );
        assert!(sheet.contains(&format!("height=\"{}\"", 600 + LEAST_HEIGHT)), "{sheet}");
    }
}
