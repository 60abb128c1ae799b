//! What the variables are called in a file, written and read back.

use crate::model::{Model, Subject, Templates, Var};
use crate::puzzle::{Cell, Clue, LONGEST_BOARD, Rulebook};

/// `x_ROW_COLUMN_VALUE`.
pub(super) fn of_clue(clue: Clue) -> String {
    format!("x_{}_{}_{}", clue.cell.row(), clue.cell.column(), clue.value)
}

/// The reverse of [`of_clue`].
pub(super) fn parse(name: &str) -> Option<Clue> {
    let mut numbers = Vec::new();
    for part in name.strip_prefix("x_")?.split('_') {
        numbers.push(part.parse().ok().filter(|number| (1..=LONGEST_BOARD).contains(number))?);
    }
    let [row, column, value] = numbers[..] else { return None };
    Some(Clue { cell: Cell::at(row - 1, column - 1), value: value as u8 })
}

/// A cell's variable by its meaning, and a rule's own as `y_1`, `y_2` and so on.
pub(super) fn of_var(var: Var, model: &Model) -> String {
    match model.meaning(var) {
        Some(clue) => of_clue(clue),
        None => format!("y_{}", var.index() - model.cell_variables() + 1),
    }
}

/// `t_DIGIT_NUMBER`, for each template in turn.
pub(super) fn of_templates(templates: &Templates) -> impl Iterator<Item = String> {
    templates.iter().scan((0, 0), |(last_digit, number), (_, digit, _)| {
        *number = if std::mem::replace(last_digit, digit) == digit { *number + 1 } else { 1 };
        Some(format!("t_{digit}_{number}"))
    })
}

/// What the names of `columns` stand for, a sentence to a line.
pub(super) fn legend(
    columns: &[Var],
    templates: Option<&Templates>,
    model: &Model,
    book: &Rulebook,
) -> Vec<String> {
    let size = model.size;
    let mut lines = vec![format!(
        "Sudoku {size}x{size}: x_ROW_COLUMN_VALUE is 1 when that cell holds that value"
    )];
    if let Some(templates) = templates {
        for (name, (_, digit, template)) in of_templates(templates).zip(templates.iter()) {
            let cells = template.iter().filter_map(|&x| Some(model.meaning(x)?.cell.to_string()));
            lines.push(format!(
                "{name} is 1 when {digit} goes in {}",
                Vec::from_iter(cells).join(" ")
            ));
        }
    }
    let is_a_rules_own = |var: Var| var.index() < model.variables && model.meaning(var).is_none();
    for &var in columns.iter().filter(|&&var| is_a_rules_own(var)) {
        let choice = model.choice_of(var);
        let row = &model.rows[model.choice_rows[choice]];
        let option = var.index() - row.terms[0].0.index();
        let owner = match row.origin.subject {
            Subject::Rule(index) => book.rules[index].to_string(),
            Subject::Implied(index) => model.implied[index].to_string(),
            _ => "the model".into(),
        };
        let meaning = match model.option_names.get(&choice) {
            Some(names) => names[option].clone(),
            None => format!("it takes option {} of {}", option + 1, row.terms.len()),
        };
        lines.push(format!("{} is 1 when, for {owner}, {meaning}", of_var(var, model)));
    }
    lines
}
