//! Each type of constraint, as our rules.

use std::collections::BTreeSet;

use super::arguments::Arguments;
use super::{codes, lines};
use crate::puzzle::{Cell, Digits, GridRule, Kind};
use crate::read::error::{Done, must_be};
use crate::read::formats::schema::setter::{Setter, distinct};
use crate::read::formats::schema::values::integer;

/// The types that are a line of ours and nothing more.
const LINES: [(&str, Kind); 7] = [
    ("Thermo", Kind::Thermometer),
    ("Renban", Kind::Renban),
    ("Between", Kind::Between),
    ("Palindrome", Kind::Palindrome),
    ("Zipper", Kind::Zipper),
    ("Entropic", Kind::Entropic),
    ("DoubleArrow", Kind::DoubleArrow),
];
const USUAL_WHISPER: usize = 5;
const LARGEST_DECIMAL_DIGIT: usize = 9;

pub(super) fn add(setter: &mut Setter, mut arguments: Arguments) -> Done {
    let (name, all, size) = (arguments.name, setter.all(), setter.size);
    if let Some(&(_, kind)) = LINES.iter().find(|(known, _)| *known == name) {
        return setter.add(kind, &arguments.cells(1)?, None);
    }
    let remainders = |by: usize| {
        Vec::from_iter(
            (0..by.min(size + 1)).map(|rest| all.filter(|value| usize::from(value) % by == rest)),
        )
    };
    match name {
        "Shape" | "Jigsaw" | "NoBoxes" | "DisjointSets" | "SearchPriority" => Ok(()),
        "" | "Given" => {
            arguments.words.iter().filter(|word| !word.is_empty()).try_for_each(|word| {
                let (cell, values) = word.split_once('_').unwrap_or((word, ""));
                setter.puzzle.restrict(
                    arguments.cell_in(cell)?,
                    arguments.values_in(values)?.into_iter().collect(),
                );
                Ok(())
            })
        }
        "Diagonal" => match arguments.word() {
            "1" => setter.flag(Kind::RisingDiagonal),
            "-1" => setter.flag(Kind::FallingDiagonal),
            other => Err(must_be(other, "1 or -1")),
        },
        "AntiKnight" => setter.flag(Kind::AntiKnight),
        "AntiKing" => setter.flag(Kind::AntiKing),
        "AntiConsecutive" => setter.flag(Kind::NonConsecutive),
        "AntiTaxicab" => setter.flag(Kind::AntiTaxicab),
        "StrictKropki" => {
            setter.flag(Kind::NonConsecutive).and_then(|()| setter.flag(Kind::NegativeRatio))
        }
        "StrictXV" => setter.flag(Kind::NegativeXv),
        "Windoku" => {
            setter.puzzle.add_rule(GridRule::Windoku);
            Ok(())
        }
        "GlobalEntropy" => {
            let band = |value: u8| (usize::from(value) - 1) * 3 / size;
            setter.classes_in_squares(
                "global entropy",
                &[0, 1, 2].map(|wanted| all.filter(|value| band(value) == wanted)),
            )
        }
        "GlobalMod" => setter.classes_in_squares("global modulo", &remainders(3)),
        "DutchFlatmates" => (0..size)
            .try_for_each(|x| lines::flatmates(setter, &setter.ray(Cell::at(0, x), (1, 0)))),
        "WhiteDot" | "BlackDot" | "X" | "V" | "GreaterThan" => {
            adjacent_pairs(setter, name, &distinct(&arguments.cells(2)?))
        }
        "Cage" | "AllDifferent" => {
            let total = (name == "Cage").then(|| arguments.word()).filter(|word| !word.is_empty());
            let total = total.map(|word| arguments.number_in(word)).transpose()?;
            let listed = arguments.cells(1)?;
            let cells = Vec::from_iter(BTreeSet::from_iter(listed.iter().copied()));
            if cells.len() == listed.len() || total.is_none_or(|total| total == 0) {
                return setter.add(Kind::Cage, &cells, total);
            }
            // A cell that is listed twice counts twice.
            setter.add(Kind::Cage, &cells, None)?;
            setter.sum("", &listed, vec![1; listed.len()], total.unwrap_or(0) as i64)
        }
        "Whisper" => {
            let has_gap = arguments.words.first().is_some_and(|word| word.parse::<usize>().is_ok());
            let gap = if has_gap { arguments.number()? } else { USUAL_WHISPER };
            setter.add(Kind::Whispers, &arguments.cells(1)?, Some(gap))
        }
        "Lockout" => {
            // The ends differ even if the gap is 0.
            let gap = arguments.number()?.max(1);
            setter.add(Kind::Lockout, &arguments.cells(1)?, Some(gap))
        }
        "RegionSumLine" => {
            let (cells, book) = (arguments.cells(1)?, &setter.puzzle.rulebook);
            if cells.iter().all(|&cell| book.region_of(cell).is_some()) {
                return setter.add(Kind::RegionSum, &cells, None);
            }
            // Our rule skips the cells in no region, which here are a stretch like any other.
            let stretches = cells.chunk_by(|&a, &b| book.region_of(a) == book.region_of(b));
            setter.same_sums("region sum line", &Vec::from_iter(stretches.map(Vec::from)))
        }
        "Modular" => match (arguments.number()?, arguments.cells(1)?) {
            (0, _) => Err(must_be("0", "1 or more")),
            (3, cells) => setter.add(Kind::Modular, &cells, None),
            (by, cells) => {
                setter.classes_in_turn(&format!("line modulo {by}"), &cells, &remainders(by))
            }
        },
        "Arrow" | "PillArrow" => {
            let bulb = if name == "Arrow" { 1 } else { arguments.number()?.max(1) };
            let cells = arguments.cells(bulb + 1)?;
            // Only a pill's first cell in reading order may hold a value of two digits.
            let pill = BTreeSet::from_iter(&cells[..bulb]);
            for &cell in pill.into_iter().skip(1).filter(|_| size > LARGEST_DECIMAL_DIGIT) {
                setter.puzzle.restrict(cell, Digits::all(LARGEST_DECIMAL_DIGIT));
            }
            setter.arrow(&cells[..bulb], &cells[bulb - 1..])
        }
        "Quad" => {
            let corner = arguments.cell()?;
            let digits = arguments.words.iter().map(|word| arguments.value_in(word));
            setter.quadruple(Some(corner), digits.collect::<Result<_, _>>()?)
        }
        "Indexing" => match arguments.word() {
            "R" => setter.add(Kind::RowIndexer, &arguments.cells(1)?, None),
            "C" => setter.add(Kind::ColumnIndexer, &arguments.cells(1)?, None),
            other => Err(must_be(other, "R or C")),
        },
        "LittleKiller" => {
            let (total, first) = (arguments.number()?, arguments.cell()?);
            let is_last = |place: u8| usize::from(place) == size - 1;
            let step = match first {
                Cell { x: 0, y } if !is_last(y) => (1, 1),
                Cell { y: 0, .. } => (1, -1),
                Cell { x, .. } if is_last(x) => (-1, -1),
                _ => (-1, 1),
            };
            setter.outside(Kind::LittleKiller, first, step, Some(total))
        }
        "Sandwich" => {
            let (total, [(first, step), _]) = (arguments.number()?, arguments.ends()?);
            setter.outside(Kind::Sandwich, first, step, Some(total))
        }
        "XSum" | "Skyscraper" | "NumberedRoom" | "HiddenSkyscraper" => {
            outside_clues(setter, arguments)
        }
        "Sum" => {
            let (total, cells) = (arguments.word(), arguments.cells(1)?);
            let (total, weights) = match total.split_once("_=_") {
                Some((total, weights)) => (total, weights.split('_').collect()),
                None => (total, vec!["1"; cells.len()]),
            };
            let weights = weights.into_iter().map(integer).collect::<Result<_, _>>()?;
            setter.sum("", &cells, weights, integer(total)?)
        }
        "EqualSum" => setter.same_sums(
            "equal sum",
            &Vec::from_iter(arguments.groups()?.into_iter().flat_map(|(_, segments)| segments)),
        ),
        "Lunchbox" => {
            let total = arguments.number()?;
            setter.add(Kind::Lunchbox, &arguments.cells(2)?, Some(total))
        }
        "Pair" | "PairX" | "Binary" | "BinaryX" => tables(setter, arguments),
        "CountingCircles" => setter.counting_circles(&arguments.cells(1)?),
        "LookAndSay" => {
            let clue = arguments.word();
            setter.look_and_say(&arguments.cells(1)?, clue)
        }
        "ContainAtLeast" | "ContainExact" => {
            let listed = arguments.word();
            let (listed, cells) = (arguments.values_in(listed)?, arguments.cells(1)?);
            Digits::from_iter(listed.iter().copied()).iter().try_for_each(|value| {
                let times = listed.iter().filter(|&&other| other == value).count();
                setter.count(
                    "list of digits",
                    &cells,
                    Digits::one(value),
                    times..=if name == "ContainExact" { times } else { cells.len() },
                )
            })
        }
        "EqualityCage" => {
            let cells = arguments.cells(2)?;
            setter.add(Kind::Cage, &cells, None)?;
            let side = |value: u8| (2 * usize::from(value)).cmp(&(size + 1));
            let halves = [
                all.filter(|v| v % 2 == 1),
                all.filter(|v| v % 2 == 0),
                all.filter(|v| side(v).is_lt()),
                all.filter(|v| side(v).is_gt()),
            ];
            let half = cells.len().is_multiple_of(2).then_some(cells.len() / 2);
            halves
                .into_iter()
                .try_for_each(|digits| setter.count("equality cage", &cells, digits, half))
        }
        "SameValues" => {
            let slices = arguments.number()?;
            let cells = arguments.cells(slices.max(1))?;
            if !cells.len().is_multiple_of(slices) {
                return Err(must_be(&slices.to_string(), "a divisor of the number of cells"));
            }
            let (first, rest) = cells.split_at(cells.len() / slices);
            rest.chunks(first.len()).try_for_each(|other| match (first, other) {
                (&[a], &[b]) => setter.table("same values", a, b, |a, b| a == b),
                _ => setter.same_digits(first, other),
            })
        }
        _ => lines::add(setter, arguments),
    }
}

/// A mark on every two of the cells that share an edge.
fn adjacent_pairs(setter: &mut Setter, name: &str, cells: &[Cell]) -> Done {
    for (place, &a) in cells.iter().enumerate() {
        for &b in cells[place + 1..].iter().filter(|b| b.shares_an_edge(a)) {
            match name {
                "WhiteDot" => setter.add(Kind::Difference, &[a, b], Some(1))?,
                "BlackDot" => setter.add(Kind::Ratio, &[a, b], Some(2))?,
                "X" => setter.add(Kind::Xv, &[a, b], Some(10))?,
                "V" => setter.add(Kind::Xv, &[a, b], Some(5))?,
                _ => setter.table("greater-than sign", a, b, |a, b| a > b)?,
            }
        }
    }
    Ok(())
}

/// A clue for the near end of a row or a column and one for the far end, either of them empty.
fn outside_clues(setter: &mut Setter, mut arguments: Arguments) -> Done {
    for ((first, step), word) in
        arguments.ends()?.into_iter().zip(arguments.words).filter(|(_, word)| !word.is_empty())
    {
        let (clue, cells) = (arguments.number_in(word)?, setter.ray(first, step));
        match arguments.name {
            "XSum" => setter.outside(Kind::XSum, first, step, Some(clue))?,
            "Skyscraper" => setter.outside(Kind::Skyscraper, first, step, Some(clue))?,
            "NumberedRoom" => setter.numbered_room(&cells, clue)?,
            _ => lines::hidden_skyscraper(setter, &cells, clue)?,
        }
    }
    Ok(())
}

/// A table on the neighbours in each list or, with an `X`, on all its pairs.
fn tables(setter: &mut Setter, mut arguments: Arguments) -> Done {
    let (key, size) = (arguments.word(), setter.size);
    // The older type has the last two symbols the other way round.
    let swap = |symbol| match (arguments.name.starts_with("Binary"), symbol) {
        (true, '-') => '_',
        (true, '_') => '-',
        _ => symbol,
    };
    let bits = codes::low_bits_first(&String::from_iter(key.chars().map(swap)))
        .ok_or_else(|| must_be(key, "base64url"))?;
    let allows =
        |a: u8, b: u8| bits.get(usize::from(a - 1) * size + usize::from(b - 1)) == Some(&true);
    let reach = if arguments.name.ends_with('X') { usize::MAX } else { 1 };
    for (name, segments) in arguments.groups()? {
        for cells in segments {
            for (place, &a) in cells.iter().enumerate() {
                let mut later = cells[place + 1..].iter().take(reach);
                later.try_for_each(|&b| setter.table(&name, a, b, allows))?;
            }
        }
    }
    Ok(())
}
