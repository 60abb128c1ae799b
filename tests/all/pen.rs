//! Writes digits by hand, in a way that the training of the network does not share.

use fastrand::Rng;

type Point = [f32; 2];

/// The pen's path for each digit, through points of a square that are written as two digits: across,
/// then down. The pen is lifted at each `/`.
const PATHS: [&str; 9] = [
    "32 60 59",
    "22 31 50 71 73 46 19 58 99",
    "21 50 71 73 44 75 87 68 49 18",
    "40 23 16 96 / 72 69",
    "80 30 24 53 75 87 68 49 18",
    "70 41 24 17 39 69 87 75 45 27",
    "10 80 64 49 / 35 85",
    "71 50 21 23 76 78 49 18 26 63 71",
    "71 50 21 13 34 64 71 75 69",
];
/// Half the width of the pen's line, and how far a point may stray, in cells.
const NIB: f32 = 0.03;
const SHAKE: f32 = 0.025;

/// One written digit, as straight pieces within its cell.
pub struct Written(Vec<[Point; 2]>);

impl Written {
    /// A digit with this share of a cell's height, about a point of the cell.
    pub fn new(digit: char, height: f32, centre: Point, rng: &mut Rng) -> Self {
        let (width, slant) = (height * (0.6 + 0.2 * rng.f32()), 0.25 * rng.f32());
        let mut place = |word: &str| {
            let [x, y] = [0, 1].map(|axis| f32::from(word.as_bytes()[axis] - b'0') / 9.0 - 0.5);
            let [stray_x, stray_y] =
                [rng.f32(), rng.f32()].map(|share| (2.0 * share - 1.0) * SHAKE * height);
            [centre[0] + x * width - y * slant * height + stray_x, centre[1] + y * height + stray_y]
        };
        let mut pieces = Vec::new();
        for stroke in PATHS[digit.to_digit(10).unwrap() as usize - 1].split('/') {
            let points = Vec::from_iter(stroke.split_whitespace().map(&mut place));
            pieces.extend(points.windows(2).map(|ends| [ends[0], ends[1]]));
        }
        Self(pieces)
    }

    pub fn covers(&self, x: f32, y: f32) -> bool {
        self.0.iter().any(|&piece| distance([x, y], piece) < NIB)
    }
}

fn distance([x, y]: Point, [[x0, y0], [x1, y1]]: [Point; 2]) -> f32 {
    let (across, down) = (x1 - x0, y1 - y0);
    let along = ((x - x0) * across + (y - y0) * down) / (across * across + down * down);
    let along = along.clamp(0.0, 1.0);
    (x0 + along * across - x).hypot(y0 + along * down - y)
}
