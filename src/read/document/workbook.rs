//! `.xlsx` and `.ods` workbooks, as sheets.

use std::collections::BTreeSet;
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Ods, Reader, Xlsx};
use quick_xml::events::{BytesStart, Event};

use super::sheet::{Cells, Sheet};
use crate::read::error::{Fault, ReadErrorKind};
use crate::read::input::DOCUMENT_LIMIT;

/// The most cells in the rectangles round a workbook's values. Each takes 32 bytes.
const MOST_CELLS: usize = DOCUMENT_LIMIT / 32;
/// A spreadsheet keeps no more digits of a number than this.
const EXACT_NUMBERS: f64 = 1e15;
/// What a formula is read as if no spreadsheet has computed it. It is no hole.
const NOT_COMPUTED: &str = "=formula-not-computed";
/// A border that is repeated further than this is a sheet's decoration, and no grid's.
const LONGEST_BORDER: usize = 32;

fn unreadable(error: impl ToString) -> Fault {
    let cause = format!(
        "this is binary data, and no .xlsx or .ods workbook ({:.80}); save it again, or as CSV",
        error.to_string()
    );
    Fault::new(ReadErrorKind::Binary, cause)
}

fn too_large() -> Fault {
    Fault::too_large(
        "this workbook is past the limit of 64 MB once unpacked; save the puzzles alone, as CSV",
    )
}

pub(crate) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Fault> {
    let sheets = match unpack(bytes)? {
        Some(content) => ods_sheets(bytes, &content)?,
        None => xlsx_sheets(bytes).map_err(unreadable)?,
    };
    let area = sheets.iter().map(Sheet::area).fold(0, usize::saturating_add);
    if area > MOST_CELLS { Err(too_large()) } else { Ok(sheets) }
}

fn xlsx_sheets(bytes: &[u8]) -> Result<Vec<Sheet>, calamine::XlsxError> {
    let (mut book, mut sheets) = (Xlsx::new(Cursor::new(bytes))?, Vec::new());
    let place = |(y, x): (u32, u32)| (y as usize, x as usize);
    for name in book.sheet_names() {
        let mut cells = Cells::default();
        // A sheet that is only a chart has no cells.
        let Ok(mut reader) = book.worksheet_cells_reader(&name) else { continue };
        while let Some(cell) = reader.next_cell_with_formula_metadata()? {
            let value = match cell.value {
                DataRef::Empty if cell.formula.is_some() => NOT_COMPUTED.into(),
                value => text(&value.into()),
            };
            cells.values.extend((!value.is_empty()).then_some((place(cell.pos), value)));
        }
        drop(reader);
        let mut reader = book.worksheet_cells_reader(&name)?;
        while let Some((y, x, style)) = reader.next_style_id()? {
            let borders = reader.styles().get(style).and_then(|style| style.borders.as_ref());
            cells.bordered.extend(
                borders.filter(|borders| borders.has_visible_borders()).map(|_| place((y, x))),
            );
        }
        drop(reader);
        let merged = book.merge_cells_by_sheet_name(&name).unwrap_or_default();
        cells.merged.extend(merged.iter().map(|range| (place(range.start), place(range.end))));
        sheets.push(Sheet::new(name, cells));
    }
    Ok(sheets)
}

fn ods_sheets(bytes: &[u8], content: &[u8]) -> Result<Vec<Sheet>, Fault> {
    let mut layouts = ods_layouts(content)?.into_iter();
    let mut book = Ods::new(Cursor::new(bytes)).map_err(unreadable)?;
    let names = book.sheet_names();
    let sheet = |name: String| {
        let range = book.worksheet_range(&name).map_err(unreadable)?;
        let ((top, left), mut cells) =
            (range.start().unwrap_or_default(), layouts.next().unwrap_or_default());
        let values = range
            .used_cells()
            .map(|(y, x, value)| ((top as usize + y, left as usize + x), text(value)));
        cells.values.extend(values.filter(|(_, value)| !value.is_empty()));
        Ok(Sheet::new(name, cells))
    };
    names.into_iter().map(sheet).collect()
}

/// Unpacks every part, since the sizes that an archive states can lie. Returns an `.ods`'s content.
fn unpack(bytes: &[u8]) -> Result<Option<Vec<u8>>, Fault> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let (mut room, mut content) = (DOCUMENT_LIMIT, None);
    for index in 0..archive.len() {
        let is_content = archive.index_for_name("content.xml") == Some(index);
        let mut unpacked = Vec::new();
        let part = archive.by_index(index).map_err(unreadable)?;
        part.take(room as u64 + 1).read_to_end(&mut unpacked).map_err(unreadable)?;
        room = room.checked_sub(unpacked.len()).ok_or_else(too_large)?;
        content = content.or(is_content.then_some(unpacked));
    }
    Ok(content)
}

/// Each sheet's borders, merges and formulas with no value, which calamine does not give. An `.ods`
/// can say in a few bytes that a value is repeated a billion times, so this checks its size too.
fn ods_layouts(content: &[u8]) -> Result<Vec<Cells>, Fault> {
    let content = String::from_utf8_lossy(content);
    let mut reader = quick_xml::Reader::from_str(&content);
    let attribute =
        |tag: &BytesStart, name: &str| Some(tag.try_get_attribute(name).ok()??.value.into_owned());
    let count = |tag: &BytesStart, name: &str| {
        attribute(tag, name)
            .and_then(|count| count.parse::<u32>().ok())
            .map_or(1, |count| count.max(1) as usize)
    };
    let (mut sheets, mut bordered_styles, mut style) = (Vec::<Cells>::new(), BTreeSet::new(), None);
    let (mut rows, mut columns, mut width, mut area, mut earlier) = (0..0, 0..0, 0, 0usize, 0);
    while earlier + area <= MOST_CELLS {
        let tag = match reader.read_event().map_err(unreadable)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(sheets),
            _ => continue,
        };
        let has = |part: &str| {
            tag.attributes()
                .flatten()
                .any(|found| found.key.as_ref().contains(part) && found.value != "none")
        };
        match (tag.name().as_ref(), sheets.last_mut()) {
            ("style:style", _) => style = attribute(&tag, "style:name"),
            ("style:table-cell-properties", _) if has("fo:border") => {
                bordered_styles.extend(style.take())
            }
            ("table:table", _) => {
                (earlier, rows, width, area) = (earlier + area, 0..0, 0, 0);
                sheets.push(Cells::default());
            }
            ("table:table-row", _) => {
                (rows, columns) =
                    (rows.end..rows.end + count(&tag, "table:number-rows-repeated"), 0..0)
            }
            ("table:table-cell" | "table:covered-table-cell", Some(cells)) => {
                columns = columns.end..columns.end + count(&tag, "table:number-columns-repeated");
                let (y, x) = (rows.start, columns.start);
                if has("value") || has("formula") {
                    width = columns.end.max(width);
                    area = rows.end.saturating_mul(width).min(MOST_CELLS + 1);
                }
                if has("formula") && !has("value") {
                    cells.values.insert((y, x), NOT_COMPUTED.into());
                }
                let is_bordered = attribute(&tag, "table:style-name")
                    .is_some_and(|name| bordered_styles.contains(&name));
                if is_bordered && rows.len().max(columns.len()) <= LONGEST_BORDER {
                    earlier += rows.len() * columns.len();
                    cells
                        .bordered
                        .extend(rows.clone().flat_map(|y| columns.clone().map(move |x| (y, x))));
                }
                let (down, across) = (
                    count(&tag, "table:number-rows-spanned"),
                    count(&tag, "table:number-columns-spanned"),
                );
                cells.merged.extend(
                    (down * across > 1).then_some(((y, x), (y + down - 1, x + across - 1))),
                );
            }
            _ => {}
        }
    }
    Err(too_large())
}

fn text(value: &Data) -> String {
    match value {
        Data::Float(number) if number.abs() >= EXACT_NUMBERS => {
            format!("{number:.5E}").replace('E', "E+")
        }
        other => other.to_string().replace(['\t', '\n', '\r'], " "),
    }
}
