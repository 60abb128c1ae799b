//! The ways in which a line can be cut into cells.

use super::super::alphabet::{Mark, letters_fit};
use super::super::one_line::Field;
use super::{columns, labels};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cut {
    /// At each delimiter, so that an empty field is a hole. So many empty fields are dropped from
    /// the left and from the right.
    Fields(char, usize, usize),
    /// At each run of bars; a field of spaces is a hole.
    Bars,
    /// At each run of separators.
    Words,
    Characters,
    /// By position, so many cells between two bars.
    Columns(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Style {
    pub cut: Cut,
    pub is_labelled: bool,
}

/// A line, cut into cells.
pub(super) struct Row<'a> {
    pub label: Option<usize>,
    pub cells: Vec<Field<'a>>,
}

pub(super) fn is_bar(character: char) -> bool {
    matches!(
        character,
        '|' | '!'
            | '¦'
            | '│'
            | '┃'
            | '║'
            | '┆'
            | '┇'
            | '┊'
            | '┋'
            | '╎'
            | '╏'
            | '‖'
            | '['
            | ']'
    )
}

fn is_separator(character: char) -> bool {
    is_bar(character)
        || matches!(
            character,
            ' ' | '\t'
                | ','
                | ';'
                | ':'
                | '"'
                | '\''
                | '`'
                | '('
                | ')'
                | '{'
                | '}'
                | '/'
                | '\\'
                | '&'
        )
}

impl Style {
    /// The styles that a first row could be in, the most particular first.
    pub fn all(text: &str) -> impl Iterator<Item = Self> {
        let mut cuts = vec![Cut::Words];
        let bars = text.chars().filter(|&character| is_bar(character)).count();
        for delimiter in [',', ';', '\t', '|'] {
            let count = if delimiter == '|' { bars } else { text.matches(delimiter).count() };
            let margins = [(0, 0), (1, 1), (0, 1), (1, 0)].into_iter().filter(|_| count >= 3);
            cuts.extend(margins.map(|(left, right)| Cut::Fields(delimiter, left, right)));
        }
        cuts.push(Cut::Characters);
        if bars > 0 {
            cuts.push(Cut::Bars);
            cuts.extend([3, 4, 2, 5, 6].map(Cut::Columns));
        }
        let labellings = [true, false].into_iter().skip(usize::from(labels::split(text).is_none()));
        labellings.flat_map(move |is_labelled| {
            cuts.clone().into_iter().map(move |cut| Self { cut, is_labelled })
        })
    }

    pub fn row(self, line: &str) -> Option<Row<'_>> {
        let text = labels::without_note(line);
        let (label, text) = if self.is_labelled {
            labels::split(text).map(|(label, rest)| (Some(label), rest))?
        } else {
            (None, text)
        };
        let cells: Vec<&str> = match self.cut {
            Cut::Fields(delimiter, left, right) => {
                let fields: Vec<_> = text
                    .split(|c| if delimiter == '|' { is_bar(c) } else { c == delimiter })
                    .collect();
                let kept = fields.get(left..fields.len().checked_sub(right)?)?;
                let mut margins = fields[..left].iter().chain(&fields[fields.len() - right..]);
                margins.all(|field| field.trim().is_empty()).then(|| kept.to_vec())?
            }
            Cut::Bars => text.trim().split(is_bar).filter(|field| !field.is_empty()).collect(),
            Cut::Words => text.split(is_separator).filter(|word| !word.is_empty()).collect(),
            Cut::Characters => text.matches(|character| !is_separator(character)).collect(),
            Cut::Columns(per_box) => columns::between_bars(text, per_box)?,
        };
        Some(Row {
            label,
            cells: cells.into_iter().map(|cell| Field::within(line, cell)).collect(),
        })
    }
}

impl Row<'_> {
    /// Its marks, if it is a good row of a grid of side `size`.
    pub fn marks(&self, size: usize) -> Option<Vec<Mark>> {
        if self.cells.len() != size {
            return None;
        }
        let marks: Vec<_> =
            self.cells.iter().map(|cell| Mark::parse(cell.text, size)).collect::<Option<_>>()?;
        letters_fit(&marks, size).then_some(marks)
    }

    /// The places of the cells that a grid of side `size` cannot have.
    pub fn strays(&self, size: usize) -> impl Iterator<Item = usize> {
        let marks: Vec<_> = self.cells.iter().map(|cell| Mark::parse(cell.text, size)).collect();
        let digit = marks.iter().flatten().copied().find(|mark| matches!(mark, Mark::Number(1..)));
        let fits = move |mark: Mark| letters_fit(&[mark, digit.unwrap_or(mark)], size);
        marks
            .into_iter()
            .enumerate()
            .filter(move |(_, mark)| !mark.is_some_and(fits))
            .map(|(place, _)| place)
    }

    /// Whether it is likelier a faulty row than a title.
    pub fn is_near_miss(&self, size: usize) -> bool {
        let count = self.cells.len();
        count * 3 >= size && count <= size * 2 && self.strays(size).count() * 4 <= count
    }
}
