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
        let name = kind.name();
        if kind == Kind::Quadruple {
            return self.add_quadruple(setter);
        }
        let value = self.value(kind)?;
        if kind.form() == Form::Outside {
            return self.add_outside(kind, value, setter);
        }
        let cells = self.cells(setter)?;
        match (kind.form(), kind) {
            (Form::Flag | Form::Negative, _) => Err(format!(
                "the {name} rule covers the whole grid, and takes no cells; add it with --rule"
            )
            .into()),
            (Form::General, Kind::Sum) => {
                let total = value.ok_or("a sum needs its total, as in `sum 12 r1c1 r1c2`")?;
                let total = setter.clue(kind, Some(total))?.unwrap_or(0);
                setter.sum("", &cells, vec![1; cells.len()], total.into())
            }
            (Form::General, _) => {
                Err(format!("a {name} needs more than a line; write it as JSON").into())
            }
            (Form::Cell, _) => cells.iter().try_for_each(|&cell| setter.add(kind, &[cell], value)),
            (Form::Pair, _) if cells.len() != 2 || cells[0] == cells[1] => {
                Err(format!("a {name} lies between two cells; give each one a line of its own")
                    .into())
            }
            (Form::Lines, _) if cells.len() < 2 => {
                Err(format!("this {name} has only one cell; list them all, in order").into())
            }
            (_, Kind::Arrow) => setter.arrow(&cells[..1], &cells),
            (_, Kind::Clone) if cells.len() % 2 == 1 => {
                Err("a clone needs the cells of a shape, and then as many for its copy".into())
            }
            (_, Kind::Clone) => {
                let (shape, copy) = cells.split_at(cells.len() / 2);
                setter.push(Rule { partners: copy.into(), ..Rule::new(kind, shape.into()) })
            }
            (Form::Pair | Form::Cells | Form::Lines | Form::Outside, _) => {
                setter.add(kind, &cells, value)
            }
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

    /// The clue's own place in row or column 0, or else the first two or more cells that it sees.
    fn add_outside(&self, kind: Kind, value: Option<usize>, setter: &mut Setter) -> Done {
        let is_diagonal = kind == Kind::LittleKiller;
        if let ([place], false) = (&self.positions[..], is_diagonal)
            && let Some((first, step)) = sight(*place, &STRAIGHT, setter.size)
        {
            return setter.outside(kind, first, step, value);
        }
        let cells = self.cells(setter)?;
        match direction(&cells) {
            Some(step @ (down, right))
                if (down != 0 && right != 0) == is_diagonal
                    && setter.ray(cells[0], step).starts_with(&cells) =>
            {
                setter.outside(kind, cells[0], step, value)
            }
            _ => Err(format!(
                "this {} needs the first two cells that it looks at, from the edge inwards",
                kind.name()
            )
            .into()),
        }
    }
}

/// The step from the first cell to the second, if they touch.
fn direction(cells: &[Cell]) -> Option<Step> {
    let [first, second, ..] = cells else { return None };
    let step = (second.y as i8 - first.y as i8, second.x as i8 - first.x as i8);
    (step != (0, 0) && step.0.abs() <= 1 && step.1.abs() <= 1).then_some(step)
}
