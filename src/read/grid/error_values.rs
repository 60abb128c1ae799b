//! What a spreadsheet shows in a cell whose formula has failed.
//!
//! In the row `#N/A,3,,7`, `#N/A` is an *error value*. It looks like a comment, and like a note
//! beside the cells. It is neither: it stands where a value should, so it is an error at its cell.

use crate::read::input::Page;

/// How each starts. `#DIV/0!` is `#DIV0` once its line is tidied.
const ERROR_VALUES: [&str; 11] = [
    "#DIV", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!", "#CALC!",
    "#ERROR!", "Err:5",
];

pub(super) fn starts_with_error_value(text: &str) -> bool {
    ERROR_VALUES.iter().any(|value| text.starts_with(value))
}

/// Whether an error value is one of a line's fields.
pub(super) fn has_error_value(line: &str) -> bool {
    if !line.contains(['#', ':']) {
        return false;
    }
    line.split(['\t', ',', ';'])
        .any(|field| starts_with_error_value(field.trim_matches([' ', '"'])))
}

/// A line's text, where the page would take an error value at its start for a comment.
pub(super) fn text_of_row<'a>(page: &Page<'a>, index: usize) -> &'a str {
    let text = page.text(index);
    if text == "#" && starts_with_error_value(page.lines[index].text.trim_start()) {
        return &page.lines[index].text;
    }
    text
}

#[cfg(test)]
mod tests {
    use crate::read::typed::read;

    #[test]
    fn an_error_value_is_an_error_at_its_cell() {
        for value in ["#DIV/0!", "#N/A", "#REF!", "#VALUE!", "#NAME?", "Err:502"] {
            for delimiter in [",", "\t"] {
                for cell in 0..16 {
                    let mut cells = Vec::from_iter("1,,3,,,4,,2,2,,4,,,3,,1".split(','));
                    cells[cell] = value;
                    let rows = Vec::from_iter(cells.chunks(4).map(|row| row.join(delimiter)));
                    let told = read(&rows.join("\n"));
                    let place = format!("at r{}c{} is not a value", cell / 4 + 1, cell % 4 + 1);
                    assert!(told.len() == 1 && told[0].contains(&place), "{rows:?}: {told:?}");
                }
            }
        }
    }

    #[test]
    fn an_error_value_beside_a_grid_is_a_note() {
        assert_eq!(read("1,0,0,0,,#REF!\n0,0,2,0,,\n0,3,0,0,,\n0,0,0,4,,"), ["1.....2..3.....4"]);
    }
}
