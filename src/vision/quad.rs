//! Where a grid lies in a picture: four corners, and the perspective between them.
//!
//! A point of the grid is measured in cells, from (0, 0) to (9, 9). Invariant: [`Quad::project`]
//! takes the corners of the grid to those of the quad, and straight lines to straight lines. It is
//! the square-to-quadrilateral map of Heckbert, "Fundamentals of Texture Mapping and Image Warping"
//! (1989).

/// The cells along one side.
pub(super) const SIZE: usize = 9;
pub(super) const SIDE: f32 = SIZE as f32;
const OWN_CORNERS: [Point; 4] = [[0.0, 0.0], [SIDE, 0.0], [SIDE, SIDE], [0.0, SIDE]];

/// Across, then down.
pub(super) type Point = [f32; 2];

#[derive(Clone, Copy)]
pub(super) struct Quad {
    /// Clockwise from the grid's top left.
    corners: [Point; 4],
    /// How the distance from the camera grows across the grid, and down it.
    tilt: [f32; 2],
}

impl Quad {
    pub fn new(corners: [Point; 4]) -> Self {
        let [first, second, third, fourth] = corners;
        let (right, bottom) = (minus(second, third), minus(fourth, third));
        let skew = minus(minus(first, second), bottom);
        let determinant = cross(right, bottom);
        let tilt = [cross(skew, bottom) / determinant, cross(right, skew) / determinant];
        Self { corners, tilt }
    }

    pub fn upright([left, top]: Point, [right, bottom]: Point) -> Self {
        Self::new([[left, top], [right, top], [right, bottom], [left, bottom]])
    }

    /// The place in the picture of a point of the grid, which is measured in cells.
    pub fn project(&self, [x, y]: Point) -> Point {
        let (across, down) = (x / SIDE, y / SIDE);
        let [origin, right, _, below] = self.corners;
        let [tilt_x, tilt_y] = self.tilt;
        let scale = 1.0 / (1.0 + tilt_x * across + tilt_y * down);
        [0, 1].map(|axis| {
            let along = |end: Point, tilt: f32| end[axis] * (1.0 + tilt) - origin[axis];
            (origin[axis] + along(right, tilt_x) * across + along(below, tilt_y) * down) * scale
        })
    }

    /// The quad whose corners are at these points of this one.
    pub fn within(&self, corners: [Point; 4]) -> Self {
        Self::new(corners.map(|corner| self.project(corner)))
    }

    /// The quad that is so many cells to the side of this one.
    pub fn shifted(&self, [across, down]: Point) -> Self {
        self.within(OWN_CORNERS.map(|[x, y]| [x + across, y + down]))
    }

    /// The same place, with the grid's top left so many corners further clockwise.
    pub fn turned(&self, quarters: usize) -> Self {
        Self::new([0, 1, 2, 3].map(|corner| self.corners[(corner + quarters) % 4]))
    }

    /// The mean side of a cell, in pixels.
    pub fn cell_side(&self) -> f32 {
        area(self.corners).max(0.0).sqrt() / SIDE
    }

    /// Whether a square could look like this from a place where one would hold a camera.
    pub fn could_be_square(&self) -> bool {
        /// Every side is shorter than this many times any other.
        const MOST_STRETCH: f32 = 2.0;
        let sides =
            [0, 1, 2, 3].map(|side| minus(self.corners[(side + 1) % 4], self.corners[side]));
        let lengths = sides.map(|[x, y]| x.hypot(y));
        let turns_clockwise = (0..4).all(|side| cross(sides[side], sides[(side + 1) % 4]) > 0.0);
        turns_clockwise
            && lengths.iter().all(|long| lengths.iter().all(|short| *long < MOST_STRETCH * short))
    }

    /// How far apart two quads are, in cells, at the corner where they differ most.
    pub fn distance(&self, other: &Self) -> f32 {
        let nearest = |own: &Point| {
            let gaps = other.corners.iter().map(|&corner| minus(corner, *own));
            gaps.map(|[x, y]| x.hypot(y)).fold(f32::MAX, f32::min)
        };
        self.corners.iter().map(nearest).fold(0.0, f32::max) / self.cell_side()
    }
}

/// Positive if the corners run clockwise.
pub(super) fn area([first, second, third, fourth]: [Point; 4]) -> f32 {
    cross(minus(third, first), minus(fourth, second)) / 2.0
}

fn minus(to: Point, from: Point) -> Point {
    [to[0] - from[0], to[1] - from[1]]
}

fn cross(first: Point, second: Point) -> f32 {
    first[0] * second[1] - first[1] * second[0]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_corners_of_the_grid_go_to_those_of_the_quad() {
        let corners = [[10.0, 20.0], [200.0, 35.0], [230.0, 260.0], [5.0, 190.0]];
        for (own, wanted) in OWN_CORNERS.into_iter().zip(corners) {
            let [x, y] = minus(Quad::new(corners).project(own), wanted);
            assert!(x.hypot(y) < 0.01, "{wanted:?}");
        }
    }
}
