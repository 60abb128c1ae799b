//! A program as a file that any MILP solver reads.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::names;
use crate::limits::{Budget, Deadline, GaveUp};
use crate::model::{Model, Program, Row, Sense, Subject, Templates, Var};
use crate::puzzle::{Clue, Rulebook, Score};
use crate::solve::{
    Compiled,
    backend::{Problem, sat::Cnf},
};

/// A file format for linear models.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum ModelFormat {
    /// CPLEX LP, which reads like algebra
    Lp,
    /// Free MPS
    Mps,
    /// DIMACS CNF: the clauses that the SAT backend gets
    Cnf,
    /// One JSON object, for a program that shows or studies the model
    Json,
}

/// In millions. A file is held in memory until it is whole.
const MOST_BYTES: usize = 500;
/// Terms on a line of an LP file: some readers stop at 255 characters.
const TERMS_PER_LINE: usize = 9;
/// The same goes for a comment.
const WORDS_PER_COMMENT: usize = 32;

impl ModelFormat {
    /// A file that holds only why there is no model.
    pub(crate) fn failure(self, reason: &GaveUp) -> String {
        let text = format!("gave up: {reason}");
        let Some(mark) = self.comment_mark() else {
            return format!("{}\n", json!({"status": "gave-up", "message": text}));
        };
        text.lines().map(|line| format!("{mark} {line}\n")).collect()
    }

    fn comment_mark(self) -> Option<char> {
        match self {
            Self::Lp => Some('\\'),
            Self::Mps => Some('*'),
            Self::Cnf => Some('c'),
            Self::Json => None,
        }
    }
}

/// A file as it is written.
struct File<'a> {
    program: &'a Program,
    /// Of every variable, by its index.
    names: Vec<String>,
    /// Of each row of the program.
    labels: Vec<String>,
    score: Option<&'a Score>,
}

struct Text<'a>(String, Budget<'a>);

impl Text<'_> {
    fn lines(&mut self, lines: impl IntoIterator<Item = impl AsRef<str>>) -> Result<(), GaveUp> {
        lines.into_iter().try_for_each(|line| {
            self.1.spend(line.as_ref().len() + 1).map(|()| self.0.extend([line.as_ref(), "\n"]))
        })
    }
}

pub(crate) fn write(
    program: &Program,
    templates: Option<&Templates>,
    problem: Problem,
    format: ModelFormat,
    deadline: &Deadline,
) -> Result<String, GaveUp> {
    let Compiled { model, book, .. } = problem.compiled;
    let mut text = Text(String::new(), Budget::new(MOST_BYTES, "bytes in a file", deadline));
    if let Some(mark) = format.comment_mark() {
        for sentence in names::legend(&program.columns, templates, model, book) {
            let words = Vec::from_iter(sentence.split(' '));
            let comment = |line: &[&str]| format!("{mark} {}", line.join(" "));
            text.lines(words.chunks(WORDS_PER_COMMENT).map(comment))?;
        }
    }
    let names = (0..model.variables).map(|var| names::of_var(Var::new(var), model));
    let names = names.chain(templates.into_iter().flat_map(names::of_templates)).collect();
    let file =
        File { program, names, labels: row_names(&program.rows, book), score: problem.score };
    match format {
        ModelFormat::Lp => file.lp(&mut text)?,
        ModelFormat::Mps => file.mps(&mut text)?,
        ModelFormat::Json => file.json(model, &mut text)?,
        ModelFormat::Cnf => file.cnf(&Cnf::new(program, model, deadline)?, &mut text)?,
    }
    Ok(text.0)
}

fn wrap(words: impl Iterator<Item = String>, line_break: &str) -> String {
    let words: Vec<_> = words.collect();
    Vec::from_iter(words.chunks(TERMS_PER_LINE).map(|line| line.join(" "))).join(line_break)
}

impl File<'_> {
    fn rows(&self) -> impl Iterator<Item = (&String, &Row)> {
        self.labels.iter().zip(&self.program.rows)
    }

    fn columns(&self) -> impl Iterator<Item = &String> {
        self.program.columns.iter().map(|var| &self.names[var.index()])
    }

    fn sum(&self, terms: &[(Var, i64)]) -> String {
        let term = |&(var, weight): &(Var, i64)| {
            let (sign, name) = (if weight < 0 { '-' } else { '+' }, &self.names[var.index()]);
            match weight.abs() {
                1 => format!("{sign} {name}"),
                size => format!("{sign} {size} {name}"),
            }
        };
        match terms {
            // GLPK wants a term in every expression, even one that is always 0.
            [] => self.columns().next().map_or(String::new(), |any| format!("0 {any}")),
            _ => wrap(terms.iter().map(term), "\n   ").trim_start_matches("+ ").into(),
        }
    }

    fn objective_name(&self) -> &'static str {
        if self.score.is_some() { "objective" } else { "nothing" }
    }

    /// The terms to maximise or, with a `sign` of -1, to minimise.
    fn objective(&self, sign: i64) -> Vec<(Var, i64)> {
        self.program.objective.iter().map(|&(var, weight)| (var, sign * weight)).collect()
    }

    fn lp(&self, text: &mut Text) -> Result<(), GaveUp> {
        let is_maximised = self.score.is_some_and(|score| score.is_maximised);
        let sum = self.sum(&self.objective(if is_maximised { 1 } else { -1 }));
        let direction = if is_maximised { "Maximize" } else { "Minimize" };
        text.lines([direction, &format!(" {}: {sum}", self.objective_name()), "Subject To"])?;
        text.lines(self.rows().map(|(label, row)| {
            format!(" {label}: {} {} {}", self.sum(&row.terms), relation(row.sense), row.bound)
        }))?;
        text.lines(["Binary", &format!(" {}", wrap(self.columns().cloned(), "\n ")), "End"])
    }

    fn mps(&self, text: &mut Text) -> Result<(), GaveUp> {
        if self.score.is_some_and(|score| score.is_maximised) {
            text.lines([
                "* MPS has no agreed way to say maximise, so this minimises the negative",
            ])?;
        }
        // Without FREE, CBC takes short lines for the fixed-column format.
        text.lines(["NAME sudoku FREE", "ROWS", &format!(" N {}", self.objective_name())])?;
        let mut entries = vec![Vec::new(); self.names.len()];
        for (var, weight) in self.objective(-1) {
            entries[var.index()].push((self.objective_name(), weight));
        }
        for (label, row) in self.rows() {
            let sense = match row.sense {
                Sense::Equal => 'E',
                Sense::AtMost => 'L',
                Sense::AtLeast => 'G',
            };
            text.lines([format!(" {sense} {label}")])?;
            row.terms
                .iter()
                .for_each(|&(var, weight)| entries[var.index()].push((label.as_str(), weight)));
        }
        text.lines(["COLUMNS", " MARKER 'MARKER' 'INTORG'"])?;
        for (name, column) in self.names.iter().zip(entries) {
            text.lines(column.iter().map(|(label, weight)| format!(" {name} {label} {weight}")))?;
        }
        text.lines([" MARKER 'MARKER' 'INTEND'", "RHS"])?;
        text.lines(self.rows().map(|(label, row)| format!(" RHS {label} {}", row.bound)))?;
        text.lines(["BOUNDS"])?;
        text.lines(self.columns().map(|name| format!(" BV BOUND {name}")))?;
        text.lines(["ENDATA"])
    }

    /// A line for each variable and for each constraint, so that the limit on size is seen early.
    fn json(&self, model: &Model, text: &mut Text) -> Result<(), GaveUp> {
        let variable = |&var: &Var| {
            let name = &self.names[var.index()];
            match model.meaning(var) {
                Some(Clue { cell, value }) => {
                    json!({"name": name, "row": cell.row(), "column": cell.column(), "value": value})
                }
                None => json!({"name": name}),
            }
        };
        text.lines([r#"{"variables":["#])?;
        text.lines(with_commas(self.program.columns.iter().map(variable)))?;
        text.lines([r#"],"constraints":["#])?;
        text.lines(with_commas(self.rows().map(|(label, row)| {
            json!({
                "name": label,
                "kind": kind(row.origin.subject),
                "terms": self.weights(&row.terms),
                "relation": relation(row.sense),
                "bound": row.bound,
            })
        })))?;
        let objective = self.score.map(|score| {
            let (sense, sign) = if score.is_maximised { ("maximize", 1) } else { ("minimize", -1) };
            json!({"sense": sense, "terms": self.weights(&self.objective(sign))})
        });
        text.lines([format!(r#"],"objective":{}}}"#, Value::from(objective))])
    }

    /// Each variable's weight, under its name.
    fn weights(&self, terms: &[(Var, i64)]) -> Value {
        terms.iter().map(|&(var, weight)| (self.names[var.index()].clone(), weight)).collect()
    }

    fn cnf(&self, cnf: &Cnf, text: &mut Text) -> Result<(), GaveUp> {
        text.lines(self.columns().zip(1..).map(|(name, number)| format!("c {number} {name}")))?;
        if cnf.variables() as usize > self.program.columns.len() {
            text.lines([
                "c Later variables stand for partial sums of a row, or for sets of options",
            ])?;
        }
        text.lines([format!("p cnf {} {}", cnf.variables(), cnf.clauses().count())])?;
        let line = |clause: &[i32]| String::from_iter(clause.iter().map(|each| format!("{each} ")));
        text.lines(cnf.clauses().map(|clause| line(clause) + "0"))
    }
}

fn relation(sense: Sense) -> &'static str {
    match sense {
        Sense::Equal => "=",
        Sense::AtMost => "<=",
        Sense::AtLeast => ">=",
    }
}

fn kind(subject: Subject) -> &'static str {
    match subject {
        Subject::Cell(_) => "cell",
        Subject::Clue(_) => "clue",
        Subject::Candidates(_) => "candidates",
        Subject::House(_) => "house",
        Subject::Rule(_) => "rule",
        Subject::Implied(_) => "implied",
        Subject::Cut => "cut",
        Subject::Settled => "settled",
        Subject::Templates => "digit",
        Subject::Definition(_) => "definition",
    }
}

fn with_commas(items: impl Iterator<Item = Value>) -> impl Iterator<Item = String> {
    items.enumerate().map(|(place, item)| format!("{}{item}", if place > 0 { "," } else { "" }))
}

/// A name for each row from its rule. Rows that would share one are numbered from the second.
fn row_names(rows: &[Row], book: &Rulebook) -> Vec<String> {
    let mut uses = HashMap::new();
    let mut of_kind = HashMap::new();
    let rule_names = Vec::from_iter(book.rules.iter().map(|rule| {
        let number = of_kind.entry(rule.kind.name()).and_modify(|count| *count += 1).or_insert(1);
        format!("{} {number}", rule.kind.name().to_lowercase())
    }));
    let name = |row: &Row| {
        let subject = match row.origin.subject {
            Subject::Cell(cell) => format!("cell {} {}", cell.row(), cell.column()),
            Subject::Clue(cell) => format!("clue {} {}", cell.row(), cell.column()),
            Subject::Candidates(cell) => format!("candidates {} {}", cell.row(), cell.column()),
            Subject::House(house) => house.to_string(),
            Subject::Rule(index) => rule_names[index].clone(),
            Subject::Implied(index) => format!("implied sum {}", index + 1),
            Subject::Cut => "cut".into(),
            Subject::Settled => "settled".into(),
            Subject::Templates => "one template".into(),
            Subject::Definition(cell) => format!("cell {} {}", cell.row(), cell.column()),
        };
        let value = row.origin.value.map_or(String::new(), |value| format!(" has {value}"));
        let name = (subject + &value).replace([' ', '-'], "_");
        match *uses.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1) {
            1 => name,
            part => format!("{name}_part_{part}"),
        }
    };
    rows.iter().map(name).collect()
}
