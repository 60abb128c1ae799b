//! Variant rules, drawn as setters draw them.

use super::canvas::{CELL, Canvas, Colour, Spot, Stroke, centre};
use crate::puzzle::{Board, Cell, Form, Kind, Rule, Rulebook};

const GREY: &str = "#cfcfcf";
const DARK_GREY: &str = "#777";
/// A cage's sum is then nearly 7 points high at six puzzles to a page.
const SUM_SIZE: f64 = 11.5;
/// As a share of the font's size.
const DIGIT_WIDTH: f64 = 0.56;

/// Shading and lines, which lie under the grid's own lines.
pub(super) fn beneath(canvas: &mut Canvas, book: &Rulebook) {
    let side = book.size() as f64 * CELL;
    // Arrows are thin, so they go on top.
    let (arrows, others): (Vec<_>, Vec<_>) =
        book.rules.iter().partition(|rule| rule.kind == Kind::Arrow);
    for rule in others.iter().chain(&arrows) {
        let spots = Vec::from_iter(rule.cells.iter().map(|&cell| centre(cell)));
        let mut shade = |colour| {
            rule.cells
                .iter()
                .chain(&rule.partners)
                .for_each(|&cell| canvas.shade(cell, colour, 0.25))
        };
        match rule.kind {
            Kind::ExtraRegion | Kind::Minimum | Kind::Maximum => shade("#888"),
            Kind::Clone => shade("#9467bd"),
            Kind::RowIndexer => shade("#1f9bd1"),
            Kind::ColumnIndexer => shade("#d62728"),
            Kind::BoxIndexer => shade("#2ca02c"),
            Kind::RisingDiagonal => canvas.line(&[(0.0, side), (side, 0.0)], "#7db7e8", 1.5),
            Kind::FallingDiagonal => canvas.line(&[(0.0, 0.0), (side, side)], "#7db7e8", 1.5),
            Kind::Odd => canvas.circle(spots[0], 15.0, GREY, "none"),
            Kind::Even => canvas.square(spots[0], 29.0, GREY, 1.0),
            Kind::Arrow => arrow(canvas, spots),
            // The caption says what these demand; the line only shows where.
            Kind::Automaton | Kind::Lunchbox => canvas.line(&spots, "#d9cbb0", 3.0),
            _ if rule.kind.form() == Form::Lines => line(canvas, rule.kind, &spots),
            _ => {}
        }
    }
    // Bulbs come last, to cover the ends of all the arrows that leave them.
    for arrow in arrows {
        let bulb = Vec::from_iter(
            arrow.partners.iter().chain(arrow.partners.last()).map(|&cell| centre(cell)),
        );
        canvas.line(&bulb, DARK_GREY, 32.0);
        canvas.line(&bulb, "white", 29.0);
    }
}

/// An arrow's head stops short of the digit in its last cell.
fn arrow(canvas: &mut Canvas, mut spots: Vec<Spot>) {
    const CLEARANCE: f64 = 12.0;
    let [.., from, tip] = spots.as_mut_slice() else { return };
    let share = CLEARANCE / (tip.0 - from.0).abs().max((tip.1 - from.1).abs()).max(CLEARANCE);
    *tip = (tip.0 + share * (from.0 - tip.0), tip.1 + share * (from.1 - tip.1));
    canvas.arrowhead(*from, *tip, 7.0, DARK_GREY);
    canvas.line(&spots, DARK_GREY, 1.6);
}

/// The colour and the width of a kind of line.
pub(crate) fn line_style(kind: Kind) -> (Colour, f64) {
    match kind {
        Kind::Thermometer => (GREY, 11.0),
        Kind::SlowThermometer => ("#f0d9b5", 11.0),
        Kind::Renban => ("#f0b3f0", 8.0),
        Kind::Nabner => ("#e8d56a", 8.0),
        Kind::Whispers => ("#8fe08f", 8.0),
        Kind::Zipper => ("#c9b8f5", 8.0),
        Kind::RegionSum => ("#9ed6f7", 8.0),
        Kind::Entropic => ("#ffc4a3", 8.0),
        Kind::Modular => ("#7fd6c8", 8.0),
        Kind::Between => ("#aaa", 3.0),
        Kind::Lockout => ("#8fb4e8", 3.0),
        Kind::DoubleArrow => ("#d98f8f", 3.0),
        _ => (GREY, 7.0),
    }
}

fn line(canvas: &mut Canvas, kind: Kind, spots: &[Spot]) {
    let (colour, width) = line_style(kind);
    canvas.line(spots, colour, width);
    for (x, y) in [spots[0], spots[spots.len() - 1]] {
        match kind {
            Kind::Thermometer | Kind::SlowThermometer if (x, y) == spots[0] => {
                canvas.circle((x, y), 15.0, colour, "none")
            }
            Kind::Between | Kind::DoubleArrow => canvas.circle((x, y), 15.0, "white", colour),
            Kind::Lockout => canvas.diamond((x, y), 18.0, colour),
            _ => {}
        }
    }
}

/// Cages, dots and numbers, which lie over the grid's own lines.
pub(super) fn above(canvas: &mut Canvas, book: &Rulebook) {
    // The caption tells of a mark that would land among the wrong cells.
    for rule in book.rules.iter().filter(|rule| !rule.cells.is_empty() && !rule.is_mark_astray()) {
        let count = rule.cells.len() as f64;
        let middle = rule
            .cells
            .iter()
            .map(|&cell| centre(cell))
            .fold((0.0, 0.0), |sum, (x, y)| (sum.0 + x / count, sum.1 + y / count));
        let number = rule.value.map_or(String::new(), |value| value.to_string());
        match rule.kind {
            Kind::Cage => cage(canvas, rule, &number, &book.board),
            Kind::Difference | Kind::Ratio => {
                let (fill, ink, usual) = if rule.kind == Kind::Ratio {
                    ("black", "white", 2)
                } else {
                    ("white", "black", 1)
                };
                canvas.circle(middle, 5.0, fill, "black");
                if rule.value != Some(usual) {
                    canvas.text(middle, 8.0, ink, &number);
                }
            }
            Kind::Xv => {
                canvas.circle(middle, 6.0, "white", "none");
                canvas.text(middle, 12.0, "black", if rule.value == Some(5) { "V" } else { "X" });
            }
            Kind::Quadruple if !rule.digits.is_empty() => {
                let gap = if book.size() > 9 { " " } else { "" };
                canvas.circle(middle, 11.0, "white", "black");
                canvas.text(
                    middle,
                    7.5,
                    "black",
                    &Vec::from_iter(rule.digits.iter().map(u8::to_string)).join(gap),
                );
            }
            Kind::Minimum | Kind::Maximum => {
                canvas.text((middle.0, middle.1 - 15.0), 7.0, "black", &rule.kind.key()[..3])
            }
            _ => outside_clue(canvas, rule, &number),
        }
    }
}

fn outside_clue(canvas: &mut Canvas, rule: &Rule, number: &str) {
    let Some((down, right)) = rule.outside else { return };
    let (x, y) = centre(rule.cells[0]);
    let away =
        |cells: f64| (x + f64::from(right) * CELL * cells, y + f64::from(down) * CELL * cells);
    let at = away(0.95);
    canvas.text(at, 15.0, "black", number);
    if rule.kind == Kind::LittleKiller {
        canvas.line(&[away(0.73), away(0.57)], "black", 1.2);
        canvas.arrowhead(at, away(0.57), 5.0, "black");
    } else {
        canvas.text(
            (at.0, at.1 + 11.0),
            6.0,
            DARK_GREY,
            rule.kind.name().trim_end_matches(" clue"),
        );
    }
}

/// A dashed outline just inside the cells, with the sum in the first of them.
fn cage(canvas: &mut Canvas, rule: &Rule, sum: &str, board: &Board) {
    const INSET: f64 = 3.5;
    let has =
        |cell: Cell, step| board.step(cell, step).is_some_and(|other| rule.cells.contains(&other));
    let mut outline = Vec::new();
    for &cell in &rule.cells {
        for (down, right) in
            [(-1, 0), (1, 0), (0, -1), (0, 1)].into_iter().filter(|&side| !has(cell, side))
        {
            // An edge stops short at an outer corner, and runs on at an inner one.
            let end = |sign: i8| {
                let along = (right * sign, down * sign);
                let reach = match (has(cell, along), has(cell, (along.0 + down, along.1 + right))) {
                    (false, _) => CELL / 2.0 - INSET,
                    (true, false) => CELL / 2.0,
                    (true, true) => CELL / 2.0 + INSET,
                };
                let offset = |across: i8, along: i8| {
                    f64::from(across) * (CELL / 2.0 - INSET) + f64::from(along) * reach
                };
                (centre(cell).0 + offset(right, along.1), centre(cell).1 + offset(down, along.0))
            };
            outline.push(vec![end(-1), end(1)]);
        }
    }
    canvas.lines(outline, "black", 0.8, Stroke::Dashed);
    if !sum.is_empty() {
        let (x, y) = centre(rule.distinct_cells()[0]);
        let (left, middle) = (x - CELL / 2.0 + 2.0, y - CELL / 2.0 + 6.5);
        let (width, cap) = (SUM_SIZE * DIGIT_WIDTH * sum.len() as f64, SUM_SIZE * 0.4);
        // White behind the sum hides the dashes there.
        canvas.line(
            &[(left + cap, middle), (left + width - cap / 2.0, middle)],
            "white",
            2.0 * cap,
        );
        canvas.text((left + width / 2.0 + 0.5, middle), SUM_SIZE, "black", sum);
    }
}
