//! Pictures as SVG, and a sheet of those.

use super::picture::canvas::{Canvas, Shape, Stroke};
use super::picture::page::{Picture, TITLE_HEIGHT, WIDTH, sheet_title};
use crate::read::printable;

/// A picture with a short caption takes this much room, so that a sheet's rows are even.
const LEAST_HEIGHT: usize = 520;
/// A picture opens with this and its height, which the sheet lays it out by.
const OPENING: &str = "<g data-height=\"";

pub(super) fn sheet(pictures: &[String], title: Option<&str>) -> String {
    let columns = pictures.len().clamp(1, 2);
    let (mut body, mut top, width) = (String::new(), 0, WIDTH as usize);
    if let Some(title) = title {
        body += &elements(&sheet_title(title, WIDTH * columns as f64 / 2.0));
        top += TITLE_HEIGHT as usize;
    }
    for row in pictures.chunks(columns) {
        for (place, picture) in row.iter().enumerate() {
            body +=
                &format!("<g transform=\"translate({} {top})\">\n{picture}</g>\n", place * width);
        }
        top += row.iter().filter_map(|picture| height_of(picture)).fold(LEAST_HEIGHT, usize::max);
    }
    let (width, height) = (columns * width, top.max(LEAST_HEIGHT));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}</svg>\n"
    )
}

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
        format!("{OPENING}{:.0}\">\n{}", picture.height, elements(&picture.heading(number)));
    if let Some(board) = &picture.board {
        // The puzzle is embedded as data, so that the picture can be read back.
        let data = board
            .data
            .as_ref()
            .map(|json| format!(" data-puzzle=\"{}\"", escape(json)))
            .unwrap_or_default();
        let (x, y) = board.origin;
        part += &format!(
            "<g{data} transform=\"translate({x:.1} {y:.1}) scale({:.4})\">\n{}</g>\n",
            board.scale,
            elements(&board.canvas)
        );
    }
    part + &elements(&picture.caption) + "</g>\n"
}

fn elements(canvas: &Canvas) -> String {
    canvas.0.iter().map(element).collect()
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Text { at: (x, y), size, colour, is_centred, text } => {
            let anchor = if *is_centred { "" } else { " text-anchor=\"start\"" };
            format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\"{anchor} font-size=\"{size:.1}\" fill=\"{colour}\">{}</text>\n",
                escape(text)
            )
        }
        Shape::Square { corner: (x, y), side, colour, opacity } => format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{side:.1}\" height=\"{side:.1}\" fill=\"{colour}\" fill-opacity=\"{opacity:.2}\"/>\n"
        ),
        Shape::Circle { centre: (x, y), radius, fill, outline } => format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{fill}\" stroke=\"{outline}\" stroke-width=\"{}\"/>\n",
            Shape::OUTLINE_WIDTH
        ),
        Shape::Path { lines, colour, width, stroke, fill } => {
            let mut steps = String::new();
            for line in lines {
                steps += &format!(
                    "M{}",
                    Vec::from_iter(line.iter().map(|&(x, y)| format!("{} {}", x as f32, y as f32)))
                        .join("L")
                );
            }
            let style = match stroke {
                Stroke::Round => "stroke-linecap=\"round\" stroke-linejoin=\"round\"".into(),
                Stroke::Square => "stroke-linecap=\"square\"".into(),
                Stroke::Dashed => {
                    format!("stroke-dasharray=\"{} {}\"", Shape::DASHES[0], Shape::DASHES[1])
                }
            };
            format!(
                "<path d=\"{steps}\" fill=\"{fill}\" stroke=\"{colour}\" stroke-width=\"{width}\" {style}/>\n"
            )
        }
    }
}
