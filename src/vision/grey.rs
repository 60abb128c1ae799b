//! A grey picture, and straightened parts of one.

use super::quad::{Point, Quad};

/// Values from 0 for black to 255 for white, row by row. It is never empty.
pub(super) struct Grey {
    pub width: usize,
    pub height: usize,
    pub values: Vec<f32>,
}

impl Grey {
    pub fn new(width: usize, height: usize, value: impl Fn(usize, usize) -> f32) -> Self {
        let mut values = Vec::with_capacity(width * height);
        for y in 0..height {
            values.extend((0..width).map(|x| value(x, y)));
        }
        Self { width, height, values }
    }

    /// Past an edge, the picture goes on as it is at that edge.
    pub fn at(&self, x: usize, y: usize) -> f32 {
        self.values[y.min(self.height - 1) * self.width + x.min(self.width - 1)]
    }

    pub fn transposed(&self) -> Self {
        Self::new(self.height, self.width, |x, y| self.at(y, x))
    }

    fn halved(&self) -> Self {
        Self::new(self.width.div_ceil(2), self.height.div_ceil(2), |x, y| {
            self.between([2.0 * x as f32 + 1.0, 2.0 * y as f32 + 1.0])
        })
    }

    /// The value at any point, by bilinear interpolation. The first pixel's centre is (0.5, 0.5).
    fn between(&self, [x, y]: Point) -> f32 {
        let x = (x - 0.5).max(0.0).min(self.width as f32);
        let y = (y - 0.5).max(0.0).min(self.height as f32);
        let (left, top) = (x as u32, y as u32);
        let (across, down) = (x - left as f32, y - top as f32);
        let (left, top) = (left as usize, top as usize);
        let row = |y| self.at(left, y) * (1.0 - across) + self.at(left + 1, y) * across;
        row(top) * (1.0 - down) + row(top + 1) * down
    }
}

/// A picture at its full size and at half of it, so that a large grid loses no thin line when it
/// is sampled at few points.
pub(super) struct Pyramid {
    pub full: Grey,
    half: Grey,
}

impl Pyramid {
    /// A straightened pixel is the mean of the picture at these points within it.
    const SAMPLES: [Point; 4] = [[0.3, 0.3], [0.7, 0.3], [0.3, 0.7], [0.7, 0.7]];
    /// If a straightened pixel spans more pixels than this, its samples could miss a thin line.
    /// The half-size picture is then used.
    const WIDEST_STEP: f32 = 3.0;

    pub fn new(full: Grey) -> Self {
        Self { half: full.halved(), full }
    }

    /// A part of the grid as seen from straight above. It is a square of `side` pixels, with
    /// `pitch` pixels to a cell. `corner` is its top left, in cells from that of the grid.
    pub fn straighten(&self, grid: &Quad, corner: Point, pitch: f32, side: usize) -> Grey {
        let is_large = grid.cell_side() / pitch > Self::WIDEST_STEP;
        let (source, scale) = if is_large { (&self.half, 0.5) } else { (&self.full, 1.0) };
        Grey::new(side, side, |x, y| {
            let mut total = 0.0;
            for [across, down] in Self::SAMPLES {
                let (x, y) = (x as f32 + across, y as f32 + down);
                let point = grid.project([corner[0] + x / pitch, corner[1] + y / pitch]);
                total += source.between(point.map(|length| length * scale));
            }
            total / Self::SAMPLES.len() as f32
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_between_two_pixels_has_a_share_of_each() {
        let picture = Grey::new(2, 1, |x, _| 100.0 * x as f32);
        let values = [-3.0, 0.5, 1.0, 1.5, 9.0].map(|x| picture.between([x, 0.5]));
        assert_eq!(values, [0.0, 0.0, 50.0, 100.0, 100.0]);
    }
}
