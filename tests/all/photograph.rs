//! Draws a puzzle as a camera might see it, with none of the product's drawing code.

use std::io::Cursor;

use fastrand::Rng;
use image::{GrayImage, ImageFormat, Luma, Rgba, RgbaImage, imageops};
use ttf_parser::{Face, OutlineBuilder};

use crate::support::{WIKIPEDIA, run};

/// The picture's side, in pixels, and the share of it that the grid takes.
const SIDE: u32 = 480;
const GRID_SHARE: f32 = 0.75;
/// The font's size, in cells.
const FONT_SIZE: f32 = 0.75;

#[derive(Clone, Copy)]
pub struct Camera {
    /// In degrees.
    pub turn: f32,
    /// How much smaller the far side is than the middle.
    pub tilt: f32,
    pub blur: f32,
    pub is_dark: bool,
    /// A cell, another digit that is printed over its own, and that digit's share of the ink.
    pub smudge: Option<(usize, char, f32)>,
}

pub const ASKEW: Camera = Camera { turn: 6.0, tilt: 0.08, blur: 1.0, is_dark: false, smudge: None };

impl Camera {
    pub fn photograph(self, puzzle: &str, format: ImageFormat) -> Vec<u8> {
        self.photograph_with(puzzle, format, |_, _, _| 0.0)
    }

    /// `more` is how dark a point of a cell is from anything but the print, from 0 to 1.
    pub fn photograph_with(
        self,
        puzzle: &str,
        format: ImageFormat,
        more: impl Fn(usize, f32, f32) -> f32,
    ) -> Vec<u8> {
        let (cells, size) = (Vec::from_iter(puzzle.chars()), puzzle.len().isqrt());
        let glyphs = Vec::from_iter(('1'..='9').map(Glyph::of));
        let ink = |digit: char, x, y| match digit.to_digit(10) {
            Some(value @ 1..) => f32::from(glyphs[value as usize - 1].covers(x, y)),
            _ => 0.0,
        };
        let (sin, cos) = self.turn.to_radians().sin_cos();
        let darkness = |x: f32, y: f32| {
            let [x, y] = [x, y].map(|pixel| (pixel / SIDE as f32 * 2.0 - 1.0) / GRID_SHARE);
            let [x, y] = [x * cos + y * sin, y * cos - x * sin]
                .map(|place| (place / (1.0 + self.tilt * y) + 1.0) / 2.0 * size as f32);
            let is_on_line = |place: f32| {
                let is_bold = (place.round() as usize).is_multiple_of(3);
                (place - place.round()).abs() < if is_bold { 0.04 } else { 0.015 }
            };
            if x.min(y) < -0.04 || x.max(y) > size as f32 + 0.04 {
                return 0.0;
            } else if is_on_line(x) || is_on_line(y) {
                return 1.0;
            }
            let (cell, x, y) = (y as usize * size + x as usize, x.fract(), y.fract());
            let (_, other, share) =
                self.smudge.filter(|smudge| smudge.0 == cell).unwrap_or_default();
            ink(cells[cell], x, y) * (1.0 - share) + ink(other, x, y) * share + more(cell, x, y)
        };
        let fine = GrayImage::from_fn(2 * SIDE, 2 * SIDE, |x, y| {
            let paper = 225.0 - 25.0 * x as f32 / SIDE as f32;
            let grey = (paper * (1.0 - 0.85 * darkness(x as f32 / 2.0, y as f32 / 2.0))) as u8;
            Luma([if self.is_dark { 255 - grey } else { grey }])
        });
        let mut picture = imageops::blur(&imageops::thumbnail(&fine, SIDE, SIDE), self.blur);
        let mut rng = Rng::with_seed(1);
        picture.iter_mut().for_each(|grey| *grey = grey.saturating_add_signed(rng.i8(-6..=6)));
        let mut file = Cursor::new(Vec::new());
        picture.write_to(&mut file, format).unwrap();
        file.into_inner()
    }
}

/// A digit's outline as straight edges, in the font's units.
#[derive(Default)]
pub struct Glyph {
    edges: Vec<[[f32; 2]; 2]>,
    pen: [f32; 2],
    em: f32,
}

impl Glyph {
    pub fn of(digit: char) -> Self {
        let face = Face::parse(dejavu::sans_condensed::regular(), 0).unwrap();
        let mut glyph = Self { em: face.units_per_em().into(), ..Self::default() };
        face.outline_glyph(face.glyph_index(digit).unwrap(), &mut glyph).unwrap();
        glyph
    }

    /// Whether a point of its cell is inked: an odd number of edges lie to the left.
    pub fn covers(&self, x: f32, y: f32) -> bool {
        let x = ((x - 0.5) / FONT_SIZE + 0.29) * self.em;
        let y = ((0.5 - y) / FONT_SIZE + 0.36) * self.em;
        let is_left = |[[x0, y0], [x1, y1]]: &&[[f32; 2]; 2]| {
            (*y0 > y) != (*y1 > y) && x0 + (y - y0) / (y1 - y0) * (x1 - x0) < x
        };
        self.edges.iter().filter(is_left).count() % 2 == 1
    }
}

impl OutlineBuilder for Glyph {
    fn move_to(&mut self, x: f32, y: f32) {
        self.pen = [x, y];
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.edges.push([self.pen, [x, y]]);
        self.pen = [x, y];
    }

    fn quad_to(&mut self, pull_x: f32, pull_y: f32, x: f32, y: f32) {
        self.line_to(
            (self.pen[0] + 2.0 * pull_x + x) / 4.0,
            (self.pen[1] + 2.0 * pull_y + y) / 4.0,
        );
        self.line_to(x, y);
    }

    fn curve_to(&mut self, _: f32, _: f32, _: f32, _: f32, _: f32, _: f32) {
        unreachable!("a TrueType font has no cubic curves");
    }

    fn close(&mut self) {}
}

/// A PNG in which the ink has one shade of grey, and the paper is transparent.
fn transparent(puzzle: &str, ink: u8) -> Vec<u8> {
    /// Anything lighter than this in a photograph is paper.
    const PAPER: u8 = 160;
    let flat = Camera { turn: 0.0, tilt: 0.0, blur: 0.5, ..ASKEW };
    let photo = flat.photograph(puzzle, ImageFormat::Png);
    let photo = image::load_from_memory(&photo).unwrap().into_luma8();
    let picture = RgbaImage::from_fn(SIDE, SIDE, |x, y| {
        let opacity = PAPER.saturating_sub(photo[(x, y)][0]).saturating_mul(2);
        Rgba([ink, ink, ink, opacity])
    });
    let mut file = Cursor::new(Vec::new());
    picture.write_to(&mut file, ImageFormat::Png).unwrap();
    file.into_inner()
}

#[test]
fn black_or_white_digits_on_a_transparent_png_are_read() {
    for ink in [0, 255] {
        let shown = run("show --format line", transparent(WIKIPEDIA, ink));
        assert_eq!(shown.lines(), [WIKIPEDIA], "{ink}");
    }
}
