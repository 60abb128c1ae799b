//! The few shapes that pictures are made of.

use crate::puzzle::Cell;
use crate::read::printable;

/// The side of a cell.
pub(crate) const CELL: f64 = 40.0;
/// How far a line's baseline lies below its middle, as a share of its size. Renderers disagree on
/// centring, so it is placed by hand.
const BASELINE: f64 = 0.36;
/// The angle of an arrowhead's barbs, in radians.
const BARB_ANGLE: f64 = 0.6;
const BARB_WIDTH: f64 = 1.6;
const DIAMOND_OUTLINE_WIDTH: f64 = 1.5;

/// A place, measured from the top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    pub x: f64,
    pub y: f64,
}

impl Spot {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn moved(self, right: f64, down: f64) -> Self {
        Self::new(self.x + right, self.y + down)
    }
}

/// `black`, `white`, `none`, `#rgb` or `#rrggbb`.
pub(crate) type Colour = &'static str;

pub(super) fn centre(cell: Cell) -> Spot {
    Spot::new((f64::from(cell.x) + 0.5) * CELL, (f64::from(cell.y) + 0.5) * CELL)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stroke {
    Round,
    Square,
    Dashed,
}

/// Which part of a text stands at its spot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Text(Text),
    Square(Square),
    Circle(Circle),
    Path(Path),
}

#[derive(Clone, Debug)]
pub(crate) struct Text {
    /// On the baseline.
    pub at: Spot,
    pub anchor: Anchor,
    pub size: f64,
    pub colour: Colour,
    pub text: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Square {
    /// The top left one.
    pub corner: Spot,
    pub side: f64,
    pub colour: Colour,
    pub opacity: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Circle {
    pub centre: Spot,
    pub radius: f64,
    pub fill: Colour,
    pub outline: Colour,
}

impl Circle {
    pub const OUTLINE_WIDTH: f64 = 1.2;
}

/// Lines through spots, which are filled if they close.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub lines: Vec<Vec<Spot>>,
    pub colour: Colour,
    pub width: f64,
    pub stroke: Stroke,
    pub fill: Colour,
}

impl Path {
    /// The length of a dash, and of the gap after it.
    pub const DASHES: [f32; 2] = [3.0, 2.0];
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Canvas {
    /// From the lowest to the highest.
    pub shapes: Vec<Shape>,
}

impl Canvas {
    /// Text centred on a spot.
    pub fn text(&mut self, middle: Spot, size: f64, colour: Colour, text: &str) {
        self.write(middle, Anchor::Middle, size, colour, text);
    }

    /// Text that starts at a spot, which is halfway up its letters.
    pub fn text_from(&mut self, start: Spot, size: f64, colour: Colour, text: &str) {
        self.write(start, Anchor::Start, size, colour, text);
    }

    fn write(&mut self, spot: Spot, anchor: Anchor, size: f64, colour: Colour, text: &str) {
        let at = spot.moved(0.0, size * BASELINE);
        self.shapes.push(Shape::Text(Text { at, anchor, size, colour, text: printable(text) }));
    }

    pub fn square(&mut self, centre: Spot, side: f64, colour: Colour, opacity: f64) {
        let corner = centre.moved(-side / 2.0, -side / 2.0);
        self.shapes.push(Shape::Square(Square { corner, side, colour, opacity }));
    }

    pub fn shade(&mut self, cell: Cell, colour: Colour, opacity: f64) {
        self.square(centre(cell), CELL, colour, opacity);
    }

    pub fn circle(&mut self, centre: Spot, radius: f64, fill: Colour, outline: Colour) {
        self.shapes.push(Shape::Circle(Circle { centre, radius, fill, outline }));
    }

    /// A white diamond, whose corners are `reach` from its centre.
    pub fn diamond(&mut self, centre: Spot, reach: f64, colour: Colour) {
        let top = centre.moved(0.0, -reach);
        let right = centre.moved(reach, 0.0);
        let bottom = centre.moved(0.0, reach);
        let left = centre.moved(-reach, 0.0);
        self.shapes.push(Shape::Path(Path {
            lines: vec![vec![top, right, bottom, left, top]],
            colour,
            width: DIAMOND_OUTLINE_WIDTH,
            stroke: Stroke::Round,
            fill: "white",
        }));
    }

    pub fn lines(&mut self, lines: Vec<Vec<Spot>>, colour: Colour, width: f64, stroke: Stroke) {
        if !lines.is_empty() {
            self.shapes.push(Shape::Path(Path { lines, colour, width, stroke, fill: "none" }));
        }
    }

    pub fn line(&mut self, spots: &[Spot], colour: Colour, width: f64) {
        self.lines(vec![spots.to_vec()], colour, width, Stroke::Round);
    }

    /// Two barbs of a given length, for an arrow that runs from `from` to `tip`.
    pub fn arrowhead(&mut self, from: Spot, tip: Spot, length: f64, colour: Colour) {
        let heading = (tip.y - from.y).atan2(tip.x - from.x);
        let [left, right] = [heading + BARB_ANGLE, heading - BARB_ANGLE]
            .map(|angle| tip.moved(-length * angle.cos(), -length * angle.sin()));
        self.line(&[left, tip, right], colour, BARB_WIDTH);
    }
}
