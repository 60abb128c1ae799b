//! A *fixing*: a line of a model that sets the 0/1 variable of a row, a column and a value to 1.
//!
//! ```text
//! fix x[1,6,9] := 1;      m.x[1, 6, 9].fix(1)      c7: x_1_6_9 = 1      x.fx('1','6','9') = 1;
//! ```

use regex::regex;

use crate::read::cells::clue_list::{HIGHEST_NUMBER, Triple};

/// The three indices of the variable that a line fixes to 1.
pub(super) fn fixing(text: &str) -> Option<Triple> {
    if !text.contains('1') || !text.contains(['[', '(', '_']) {
        return None;
    }
    let code = text.split(['%', '#']).next()?;
    let pattern = regex!(
        r#"(?x)
        (?<before> ^.*? [A-Za-z] )
        [_\[(]+    ['"]? [a-z]? (?<first>  [0-9]{1,2} ) ['"]?
        [_,\]\[]+ \x20? ['"]? [a-z]? (?<second> [0-9]{1,2} ) ['"]?
        [_,\]\[]+ \x20? ['"]? [a-z]? (?<third>  [0-9]{1,2} ) ['"]?
        (?<between> [\])\x20\t=] [^0-9]*? )
        1 (\.0*)? [^0-9]* $"#
    );
    let parts = pattern.captures(code)?;
    let (before, between) = (&parts["before"], &parts["between"]);
    // A sum of variables, or an upper bound, fixes nothing.
    if before.contains(['+', '*'])
        || between.contains(['<', '!', '+', '-', '*'])
        || between.contains("ub")
    {
        return None;
    }
    // Without one of these it may be a coefficient, as in an MPS file's columns.
    let lower_case = code.to_ascii_lowercase();
    if !["=", "fix", "fx", "lb", "value"].iter().any(|sign| lower_case.contains(sign)) {
        return None;
    }
    let triple =
        [parts["first"].parse().ok()?, parts["second"].parse().ok()?, parts["third"].parse().ok()?];
    triple.iter().all(|&index| index <= HIGHEST_NUMBER).then_some(triple)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read::typed::read;

    const SPELLINGS: [&str; 10] = [
        "fix x[R,C,V] := 1;",
        "let given[R, C, V] := 1;",
        " cR: x_R_C_V = 1",
        "x(R,C,V) >= 1",
        "model.y[R, C, V].fix(1)",
        "fix(x[R, C, V], 1; force = true)",
        "@constraint(model, x[R, C, V] == 1)",
        "x.fx('R','C','V') = 1;",
        "x[R][C][V].lb = 1.0",
        " FX BND x_R_C_V 1",
    ];

    #[test]
    fn fixings_are_clues_in_any_spelling() {
        for spelling in SPELLINGS {
            let mut model = String::new();
            for [row, column, value] in
                [["1", "1", "1"], ["2", "3", "2"], ["3", "2", "3"], ["4", "4", "4"]]
            {
                model += &spelling.replace('R', row).replace('C', column).replace('V', value);
                model.push('\n');
            }
            assert_eq!(read(&model)[0], "1.....2..3.....4", "{spelling}");
        }
    }

    #[test]
    fn other_rows_of_a_model_fix_nothing() {
        for text in ["x[1,6,9] := 0;", "x_1_6_9 <= 1", "x_1_6_8 + x_1_6_9 = 1", "x[1,6,9] = 11"] {
            assert_eq!(fixing(text), None, "{text}");
        }
    }
}
