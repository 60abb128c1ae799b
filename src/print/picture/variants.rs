//! Variant rules, drawn as setters draw them.
//!
//! They come in two layers, with the grid's own lines between. [`Style`] says which [`Drawing`]
//! each kind of rule has.

use super::cage;
use super::canvas::{CELL, Canvas, Colour, Spot, centre};
use crate::print::style::{Dot, Drawing, Ends, GREY, GREY_SHADE, Line, Style, xv_letter};
use crate::puzzle::{Cell, Rule, Rulebook};

const DARK_GREY: Colour = "#777";
const DIAGONAL_BLUE: Colour = "#7db7e8";
const DIAGONAL_WIDTH: f64 = 1.5;
const SHADE_OPACITY: f64 = 0.25;
/// The radius of a circle round a digit.
const RADIUS: f64 = 15.0;
const SQUARE_SIDE: f64 = 29.0;
const DIAMOND_REACH: f64 = 18.0;
/// How far an arrow's head stops short of the centre of its last cell, to keep off the digit.
const ARROW_CLEARANCE: f64 = 12.0;

fn drawing(rule: &Rule) -> Drawing {
    Style::of(rule.kind).drawing
}

/// Whether any rule has a sum in the corner of a cell, or a dashed outline inside one.
pub(super) fn has_cages(book: &Rulebook) -> bool {
    book.rules.iter().any(|rule| drawing(rule) == Drawing::Cage)
}

/// Shading and lines, which lie under the grid's own lines.
pub(super) fn beneath(canvas: &mut Canvas, book: &Rulebook) {
    // Arrows are thin, so they go on top.
    let (arrows, others): (Vec<&Rule>, Vec<&Rule>) =
        book.rules.iter().partition(|rule| drawing(rule) == Drawing::Arrow);
    for rule in others.iter().chain(&arrows) {
        rule_beneath(canvas, rule, book);
    }
    // Bulbs come last, to cover the ends of all the arrows that leave them.
    for rule in arrows {
        arrow_bulb(canvas, &rule.partners);
    }
}

fn rule_beneath(canvas: &mut Canvas, rule: &Rule, book: &Rulebook) {
    let side = book.size() as f64 * CELL;
    match drawing(rule) {
        Drawing::Shade(colour) => shade(canvas, rule, colour),
        Drawing::Labelled(_) => shade(canvas, rule, GREY_SHADE),
        Drawing::RisingDiagonal => diagonal(canvas, Spot::new(0.0, side), Spot::new(side, 0.0)),
        Drawing::FallingDiagonal => diagonal(canvas, Spot::new(0.0, 0.0), Spot::new(side, side)),
        Drawing::GreyCircle => canvas.circle(centre(rule.cells[0]), RADIUS, GREY, "none"),
        Drawing::GreySquare => canvas.square(centre(rule.cells[0]), SQUARE_SIDE, GREY, 1.0),
        Drawing::Arrow => arrow_shaft(canvas, centres(&rule.cells)),
        Drawing::Line(style) => line(canvas, style, &centres(&rule.cells)),
        Drawing::CaptionOnly
        | Drawing::Cage
        | Drawing::Dot(_)
        | Drawing::Letter
        | Drawing::Quadruple
        | Drawing::DiagonalClue
        | Drawing::NamedClue => {}
    }
}

/// Cages, dots and numbers, which lie over the grid's own lines.
pub(super) fn above(canvas: &mut Canvas, book: &Rulebook) {
    for rule in &book.rules {
        // A mark whose cells do not meet would land among other cells. The caption tells of it.
        if !rule.cells.is_empty() && !rule.is_mark_astray() {
            rule_above(canvas, rule, book);
        }
    }
}

fn rule_above(canvas: &mut Canvas, rule: &Rule, book: &Rulebook) {
    match drawing(rule) {
        Drawing::Cage => cage::draw(canvas, rule, &book.board),
        Drawing::Dot(style) => dot(canvas, rule, style),
        Drawing::Letter => letter(canvas, rule),
        Drawing::Quadruple => quadruple(canvas, rule, book.size()),
        Drawing::Labelled(word) => canvas.text(middle(rule).moved(0.0, -15.0), 7.0, "black", word),
        Drawing::DiagonalClue => diagonal_clue(canvas, rule),
        Drawing::NamedClue => named_clue(canvas, rule),
        Drawing::CaptionOnly
        | Drawing::Shade(_)
        | Drawing::RisingDiagonal
        | Drawing::FallingDiagonal
        | Drawing::GreyCircle
        | Drawing::GreySquare
        | Drawing::Arrow
        | Drawing::Line(_) => {}
    }
}

fn centres(cells: &[Cell]) -> Vec<Spot> {
    cells.iter().map(|&cell| centre(cell)).collect()
}

/// The mean of the centres of a rule's cells.
fn middle(rule: &Rule) -> Spot {
    let count = rule.cells.len() as f64;
    let mut mean = Spot::new(0.0, 0.0);
    for &cell in &rule.cells {
        mean = mean.moved(centre(cell).x / count, centre(cell).y / count);
    }
    mean
}

/// A rule's number as text, which is empty if it has none.
fn number(rule: &Rule) -> String {
    rule.value.map(|value| value.to_string()).unwrap_or_default()
}

fn shade(canvas: &mut Canvas, rule: &Rule, colour: Colour) {
    for &cell in rule.cells.iter().chain(&rule.partners) {
        canvas.shade(cell, colour, SHADE_OPACITY);
    }
}

fn diagonal(canvas: &mut Canvas, from: Spot, to: Spot) {
    canvas.line(&[from, to], DIAGONAL_BLUE, DIAGONAL_WIDTH);
}

fn arrow_shaft(canvas: &mut Canvas, mut spots: Vec<Spot>) {
    let [.., from, tip] = spots.as_mut_slice() else { return };
    let (back_x, back_y) = (from.x - tip.x, from.y - tip.y);
    let share = ARROW_CLEARANCE / back_x.abs().max(back_y.abs()).max(ARROW_CLEARANCE);
    *tip = tip.moved(share * back_x, share * back_y);
    canvas.arrowhead(*from, *tip, 7.0, DARK_GREY);
    canvas.line(&spots, DARK_GREY, 1.6);
}

/// A bulb is a broad line with round ends. A narrower white one on top leaves only its outline.
fn arrow_bulb(canvas: &mut Canvas, cells: &[Cell]) {
    let mut spots = centres(cells);
    // A line needs two spots, even where the bulb is one cell.
    spots.extend(spots.last().copied());
    canvas.line(&spots, DARK_GREY, 32.0);
    canvas.line(&spots, "white", 29.0);
}

fn line(canvas: &mut Canvas, style: Line, spots: &[Spot]) {
    canvas.line(spots, style.colour, style.width);
    let (Some(&first), Some(&last)) = (spots.first(), spots.last()) else { return };
    for end in [first, last] {
        match style.ends {
            Ends::Bulb if end == first => canvas.circle(end, RADIUS, style.colour, "none"),
            Ends::Bulb | Ends::Plain => {}
            Ends::Circles => canvas.circle(end, RADIUS, "white", style.colour),
            Ends::Diamonds => canvas.diamond(end, DIAMOND_REACH, style.colour),
        }
    }
}

fn dot(canvas: &mut Canvas, rule: &Rule, style: Dot) {
    canvas.circle(middle(rule), 5.0, style.fill, "black");
    if rule.value != Some(style.usual) {
        canvas.text(middle(rule), 8.0, style.ink, &number(rule));
    }
}

fn letter(canvas: &mut Canvas, rule: &Rule) {
    canvas.circle(middle(rule), 6.0, "white", "none");
    canvas.text(middle(rule), 12.0, "black", xv_letter(rule.value));
}

fn quadruple(canvas: &mut Canvas, rule: &Rule, size: usize) {
    if rule.digits.is_empty() {
        return;
    }
    // Values of two digits would run together.
    let gap = if size > 9 { " " } else { "" };
    let digits: Vec<String> = rule.digits.iter().map(u8::to_string).collect();
    canvas.circle(middle(rule), 11.0, "white", "black");
    canvas.text(middle(rule), 7.5, "black", &digits.join(gap));
}

/// The spot that is so many `cells` from a rule's first cell, towards its clue outside the grid.
fn towards_clue(rule: &Rule, cells: f64) -> Spot {
    let (down, right) = rule.outside.unwrap_or_default();
    centre(rule.cells[0]).moved(f64::from(right) * CELL * cells, f64::from(down) * CELL * cells)
}

/// Writes a rule's number outside the grid, and returns where it stands.
fn outside_number(canvas: &mut Canvas, rule: &Rule) -> Spot {
    let spot = towards_clue(rule, 0.95);
    canvas.text(spot, 15.0, "black", &number(rule));
    spot
}

fn diagonal_clue(canvas: &mut Canvas, rule: &Rule) {
    let clue = outside_number(canvas, rule);
    let (tail, tip) = (towards_clue(rule, 0.73), towards_clue(rule, 0.57));
    canvas.line(&[tail, tip], "black", 1.2);
    canvas.arrowhead(clue, tip, 5.0, "black");
}

fn named_clue(canvas: &mut Canvas, rule: &Rule) {
    let clue = outside_number(canvas, rule);
    let name = rule.kind.name().trim_end_matches(" clue");
    canvas.text(clue.moved(0.0, 11.0), 6.0, DARK_GREY, name);
}
