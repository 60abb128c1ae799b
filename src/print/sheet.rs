//! Numbered pictures, with their keys, as one SVG or PDF document.

use super::pdf::{self, Paper, PerPage};
use super::picture::page::{Numbered, Picture};
use super::svg;

/// A worksheet. It keeps what each picture shows, and draws them when it is written.
///
/// ```
/// use sudoku_lp::{Paper, PerPage, Question, Request, Sheet};
///
/// let mut sheet = Sheet::new(Paper::A4, PerPage::Six).title(Some("Monday".into()));
/// for report in Request::new(Question::Show).ask("1.....2..3.....4") {
///     sheet.push(report.picture());
/// }
/// assert_eq!(sheet.count(), 1);
/// assert!(sheet.pdf().starts_with(b"%PDF"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    paper: Paper,
    per_page: PerPage,
    title: Option<String>,
    puzzles: Vec<Numbered>,
    keys: Vec<Numbered>,
}

impl Sheet {
    /// An empty sheet. The paper, and the pictures on each page, matter only to a PDF.
    pub fn new(paper: Paper, per_page: PerPage) -> Self {
        Self { paper, per_page, ..Self::default() }
    }

    /// Puts a heading on the image, or on each page.
    #[must_use]
    pub fn title(self, title: Option<String>) -> Self {
        Self { title, ..self }
    }

    /// The first character of the title that a PDF would show as a box, since its font lacks it.
    pub fn missing_character(&self) -> Option<char> {
        pdf::missing_character(self.title.as_deref()?)
    }

    /// A warning, if a PDF would not show the title as it should be: its font lacks a character,
    /// or the script runs from right to left.
    pub fn pdf_warning(&self) -> Option<String> {
        pdf::title_warning(self.title.as_deref()?)
    }

    /// Adds a picture under the next number. Its key, if it has one, goes after all the puzzles.
    pub fn push(&mut self, mut picture: Picture) {
        let number = self.puzzles.len() + 1;
        if let Some(key) = picture.key.take() {
            self.keys.push(Numbered { number, picture: *key });
        }
        self.puzzles.push(Numbered { number, picture });
    }

    /// How many pictures have been added, not counting their keys.
    pub fn count(&self) -> usize {
        self.puzzles.len()
    }

    /// One image, two pictures across.
    pub fn svg(&self) -> String {
        self.svg_pieces().collect()
    }

    /// The text of [`svg`](Self::svg), one picture at a time, for a sheet that is too long to
    /// hold in memory.
    pub fn svg_pieces(&self) -> impl Iterator<Item = String> {
        let pictures = self.puzzles.iter().chain(&self.keys);
        let heights = pictures.clone().map(|each| each.picture.height() as usize).collect();
        let parts = pictures.map(|each| svg::part(&each.picture, each.number));
        svg::pieces(heights, parts, self.title.as_deref())
    }

    /// Numbered pages to print. The keys are small, and start a page of their own.
    pub fn pdf(&self) -> Vec<u8> {
        pdf::document(
            &[&self.puzzles, &self.keys],
            self.paper,
            self.per_page,
            self.title.as_deref(),
        )
    }
}
