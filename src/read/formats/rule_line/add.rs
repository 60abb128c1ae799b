//! A rule line as a rule of its puzzle. The table of rules says what each kind needs.

use regex::regex;

use crate::puzzle::{Cell, Form, Kind, Number, Rule};
use crate::read::error::{Done, Fault, quoted};
use crate::read::formats::schema::setter::{STRAIGHT, Setter, Step};
use crate::read::formats::schema::values::{on_board, sight};
use crate::read::rule_line::RuleLine;

impl RuleLine {
    /// Adds a line of a known `kind` to the setter's puzzle.
    pub fn add_to(&self, kind: Kind, setter: &mut Setter) -> Done {
        self.add(kind, setter).map_err(|fault| fault.at(&self.line, 0))
    }

    fn add(&self, kind: Kind, setter: &mut Setter) -> Done {
        if kind == Kind::Quadruple {
            return self.add_quadruple(setter);
        }
        let value = self.value(kind)?;
        match (kind.form(), self.straight_line_of_sight(kind, setter.size)) {
            (Form::Flag | Form::Negative, _) => {
                let name = kind.name();
                Err(format!("the {name} rule covers the whole grid, and takes no cells; remove this line, and add the rule to the command").into())
            }
            (Form::Outside, Some((first, step))) => setter.outside(kind, first, step, value),
            _ => setter.add_listed(kind, value, &self.cells(setter)?),
        }
    }

    /// The first cell and the step, if the line gives only a clue's own place beside the grid.
    fn straight_line_of_sight(&self, kind: Kind, size: usize) -> Option<(Cell, Step)> {
        match self.positions[..] {
            [place] if kind != Kind::LittleKiller => sight(place, &STRAIGHT, size),
            _ => None,
        }
    }

    fn value(&self, kind: Kind) -> Result<Option<usize>, Fault> {
        let name = kind.name();
        // In `Thermo 2: r1c1 r1c2`, the number only counts the thermometers.
        let is_numbered = || regex!(r"^[^0-9]*[0-9]+ *:").is_match(&self.line.text);
        match (&self.numbers[..], kind.number()) {
            ([], Number::Needed) => {
                Err(format!("this {name} has no value; put it after the name").into())
            }
            ([], _) => Ok(None),
            ([_], Number::Unused) if is_numbered() => Ok(None),
            (_, Number::Unused) => {
                Err(format!("this {name} takes no value; remove the number").into())
            }
            ([number], _) => match number.parse() {
                Ok(value) => Ok(Some(value)),
                Err(_) => {
                    Err(format!("the value {} must be a whole number", quoted(number)).into())
                }
            },
            _ => Err(format!(
                "this {name} has several numbers; give one value, and each cell as in r1c2"
            )
            .into()),
        }
    }

    fn cells(&self, setter: &Setter) -> Result<Vec<Cell>, String> {
        self.positions.iter().map(|&position| on_board(position, setter.puzzle.board())).collect()
    }

    /// Up to 9×9, its digits may stand side by side, as they do in the circle.
    fn add_quadruple(&self, setter: &mut Setter) -> Done {
        let mut digits = Vec::new();
        for number in &self.numbers {
            match number.parse() {
                Ok(digit) if usize::from(digit) <= setter.size => digits.push(digit),
                _ => digits.extend(number.bytes().map(|byte| byte.saturating_sub(b'0'))),
            }
        }
        let is_a_value = |&digit: &u8| (1..=setter.size).contains(&digit.into());
        if digits.is_empty() || !digits.iter().all(is_a_value) {
            return Err(
                format!("a quadruple needs its digits, each from 1 to {}", setter.size).into()
            );
        }
        let cells = self.cells(setter)?;
        if cells.len() != 4 {
            return Err("a quadruple needs the four cells round its circle".into());
        }
        setter.push(Rule { digits, ..Rule::new(Kind::Quadruple, cells) })
    }
}
