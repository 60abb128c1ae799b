//! Shapes as a page's drawing operators.

use std::collections::BTreeSet;

use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Name, Str};

use super::font::Font;
use crate::print::picture::canvas::{
    Anchor, Canvas, Circle, Colour, Path, Shape, Spot, Square, Stroke, Text,
};

pub(super) const FONT_NAME: Name = Name(b"F");
/// How far a cubic curve's control points lie from its ends, for a quarter of a unit circle.
const QUARTER_CIRCLE: f32 = 0.5523;

/// What a document's pages have in common.
pub(super) struct Resources {
    pub font: Font,
    /// The opacities in use, in per cent.
    pub opacities: BTreeSet<u8>,
}

pub(super) fn opacity_name(per_cent: u8) -> String {
    format!("A{per_cent}")
}

/// A colour's red, green and blue, each from 0 to 1. The colour `none` has no such parts.
fn rgb(colour: Colour) -> Option<[f32; 3]> {
    let digits = match colour {
        "black" => "000",
        "white" => "fff",
        _ => colour.strip_prefix('#')?,
    };
    let digits_a_part = digits.len() / 3;
    let brightest = if digits_a_part == 1 { 15.0 } else { 255.0 };
    Some([0, 1, 2].map(|part| {
        let hex = &digits[part * digits_a_part..(part + 1) * digits_a_part];
        f32::from(u8::from_str_radix(hex, 16).unwrap_or(0)) / brightest
    }))
}

/// Draws a canvas, moved to `origin` and scaled.
pub(super) fn draw(
    content: &mut Content,
    canvas: &Canvas,
    origin: Spot,
    scale: f64,
    resources: &mut Resources,
) {
    let matrix = [scale, 0.0, 0.0, scale, origin.x, origin.y];
    content.save_state().transform(matrix.map(|number| number as f32));
    for shape in &canvas.shapes {
        match shape {
            Shape::Text(text) => add_text(content, text, &mut resources.font),
            Shape::Square(square) => add_square(content, square, &mut resources.opacities),
            Shape::Circle(circle) => add_circle(content, circle),
            Shape::Path(path) => add_path(content, path),
        }
    }
    content.restore_state();
}

fn add_text(content: &mut Content, text: &Text, font: &mut Font) {
    let encoded = font.encode(&text.text);
    let size = text.size as f32;
    let left = match text.anchor {
        Anchor::Start => text.at.x as f32,
        Anchor::Middle => text.at.x as f32 - encoded.width * size / 2.0,
    };
    set_colours(content, text.colour, "none");
    // The page is flipped to match the pictures, so text is flipped back.
    let upright = [1.0, 0.0, 0.0, -1.0, left, text.at.y as f32];
    content.begin_text().set_font(FONT_NAME, size).set_text_matrix(upright);
    content.show(Str(&encoded.codes)).end_text();
}

fn add_square(content: &mut Content, square: &Square, opacities: &mut BTreeSet<u8>) {
    let per_cent = (square.opacity * 100.0).round() as u8;
    opacities.insert(per_cent);
    content.save_state().set_parameters(Name(opacity_name(per_cent).as_bytes()));
    set_colours(content, square.colour, "none");
    let side = square.side as f32;
    content.rect(square.corner.x as f32, square.corner.y as f32, side, side);
    content.fill_nonzero().restore_state();
}

/// A PDF has no circles, so each quarter is a cubic curve.
fn add_circle(content: &mut Content, circle: &Circle) {
    set_pen(content, Circle::OUTLINE_WIDTH, Stroke::Round);
    set_colours(content, circle.fill, circle.outline);
    let (x, y, radius) = (circle.centre.x as f32, circle.centre.y as f32, circle.radius as f32);
    content.move_to(x + radius, y);
    // Each quarter starts at (across, down) from the centre, and ends at (-down, across).
    for (across, down) in [(radius, 0.0), (0.0, radius), (-radius, 0.0), (0.0, -radius)] {
        let (pull_x, pull_y) = (across * QUARTER_CIRCLE, down * QUARTER_CIRCLE);
        content.cubic_to(
            x + across - pull_y,
            y + down + pull_x,
            x - down + pull_x,
            y + across + pull_y,
            x - down,
            y + across,
        );
    }
    paint(content, circle.fill, circle.outline);
}

fn add_path(content: &mut Content, path: &Path) {
    set_pen(content, path.width, path.stroke);
    set_colours(content, path.fill, path.colour);
    for line in &path.lines {
        let Some((first, rest)) = line.split_first() else { continue };
        content.move_to(first.x as f32, first.y as f32);
        for spot in rest {
            content.line_to(spot.x as f32, spot.y as f32);
        }
    }
    paint(content, path.fill, path.colour);
}

fn set_pen(content: &mut Content, width: f64, stroke: Stroke) {
    let (cap, dashes) = match stroke {
        Stroke::Round => (LineCapStyle::RoundCap, &[][..]),
        Stroke::Square => (LineCapStyle::ProjectingSquareCap, &[][..]),
        Stroke::Dashed => (LineCapStyle::ButtCap, &Path::DASHES[..]),
    };
    content.set_line_width(width as f32).set_line_cap(cap).set_line_join(LineJoinStyle::RoundJoin);
    content.set_dash_pattern(dashes.iter().copied(), 0.0);
}

fn set_colours(content: &mut Content, fill: Colour, outline: Colour) {
    if let Some([red, green, blue]) = rgb(fill) {
        content.set_fill_rgb(red, green, blue);
    }
    if let Some([red, green, blue]) = rgb(outline) {
        content.set_stroke_rgb(red, green, blue);
    }
}

fn paint(content: &mut Content, fill: Colour, outline: Colour) {
    match (fill, outline) {
        ("none", _) => content.stroke(),
        (_, "none") => content.fill_nonzero(),
        _ => content.fill_nonzero_and_stroke(),
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_are_read_by_name_and_in_three_or_six_digits() {
        assert_eq!(rgb("white"), Some([1.0; 3]));
        assert_eq!(rgb("#f03"), Some([1.0, 0.0, 0.2]));
        assert_eq!(rgb("#ff0033"), Some([1.0, 0.0, 0.2]));
        assert_eq!(rgb("none"), None);
    }
}
