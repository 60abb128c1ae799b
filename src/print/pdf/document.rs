//! Lays pictures out on pages.
//!
//! A page is divided into equal *slots*, and each picture is scaled to fit one. Lengths are in
//! points, and are measured from the page's top left corner, as in a picture.

use std::collections::BTreeSet;

use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref};

use super::drawing::{FONT_NAME, Resources, draw, opacity_name};
use super::font::{Font, compress};
use super::paper::{Paper, PerPage, Size, Slots};
use crate::print::picture::board::Board;
use crate::print::picture::canvas::{Canvas, Spot};
use crate::print::picture::page::{Numbered, Picture, TITLE_HEIGHT, WIDTH, sheet_title};

/// Within what any printer can reach: about a centimetre, in points.
const MARGIN: f64 = 28.0;
/// The size of a page's number, which stands just above the bottom margin.
const NUMBER_SIZE: f64 = 9.0;

/// What one page holds.
struct Page<'a> {
    pictures: &'a [Numbered],
    slots: Slots,
}

/// Each section starts a page.
pub(crate) fn document(
    sections: &[&[Numbered]],
    paper: Paper,
    per_page: PerPage,
    title: Option<&str>,
) -> Vec<u8> {
    let mut pdf = Pdf::new();
    let mut next_id = Ref::new(1);
    let catalog_id = next_id.bump();
    let tree_id = next_id.bump();
    let font_id = next_id.bump();
    let mut resources = Resources { font: Font::new(), opacities: BTreeSet::new() };
    let mut page_ids = Vec::new();
    for page in sections.iter().flat_map(|section| paginate(section, per_page)) {
        let page_id = next_id.bump();
        let content_id = next_id.bump();
        let content = draw_page(&page, page_ids.len() + 1, paper.size(), title, &mut resources);
        pdf.stream(content_id, &compress(&content.finish())).filter(Filter::FlateDecode);
        pdf.page(page_id).parent(tree_id).contents(content_id);
        page_ids.push(page_id);
    }
    pdf.catalog(catalog_id).pages(tree_id);
    write_page_tree(&mut pdf, tree_id, page_ids, paper.size(), font_id, &resources.opacities);
    resources.font.embed(&mut pdf, font_id, &mut next_id);
    pdf.finish()
}

/// Writes the list of pages, with what they all inherit: their size, the font and the opacities.
fn write_page_tree(
    pdf: &mut Pdf,
    tree_id: Ref,
    page_ids: Vec<Ref>,
    paper: Size,
    font_id: Ref,
    opacities: &BTreeSet<u8>,
) {
    let bounds = Rect::new(0.0, 0.0, paper.width as f32, paper.height as f32);
    let mut tree = pdf.pages(tree_id);
    tree.count(page_ids.len() as i32).kids(page_ids).media_box(bounds);
    let mut shared = tree.resources();
    shared.fonts().pair(FONT_NAME, font_id);
    let mut states = shared.ext_g_states();
    for &per_cent in opacities {
        let name = opacity_name(per_cent);
        states.insert(Name(name.as_bytes())).dict().pair(Name(b"ca"), f32::from(per_cent) / 100.0);
    }
    states.finish();
    shared.finish();
    tree.finish();
}

/// Keeps the pictures in order. A page ends when it is full, or the next one needs other slots.
fn paginate(section: &[Numbered], per_page: PerPage) -> Vec<Page<'_>> {
    let mut pages = Vec::new();
    let runs =
        section.chunk_by(|a, b| slots_for(&a.picture, per_page) == slots_for(&b.picture, per_page));
    for run in runs {
        let slots = slots_for(&run[0].picture, per_page);
        for pictures in run.chunks(slots.columns * slots.rows) {
            pages.push(Page { pictures, slots });
        }
    }
    pages
}

/// How a page of such pictures is shared out. Keys are small, and overlapping grids are large.
fn slots_for(picture: &Picture, per_page: PerPage) -> Slots {
    let board = picture.board.as_ref();
    if picture.is_key {
        return match board.map_or(0, Board::cells_a_side) {
            ..=9 => Slots { columns: 3, rows: 4 },
            10..=16 => Slots { columns: 2, rows: 3 },
            _ => Slots { columns: 1, rows: 2 },
        };
    }
    let has_several_grids = board.is_some_and(|board| !board.puzzle.board().is_one_grid());
    if has_several_grids { PerPage::One.slots() } else { per_page.slots() }
}

fn draw_page(
    page: &Page,
    page_number: usize,
    paper: Size,
    title: Option<&str>,
    resources: &mut Resources,
) -> Content {
    let mut content = Content::new();
    // A PDF measures upwards from the bottom, so the page is flipped to match the pictures.
    content.transform([1.0, 0.0, 0.0, -1.0, 0.0, paper.height as f32]);

    let mut top = MARGIN;
    if let Some(title) = title {
        let heading = sheet_title(title, paper.width / 2.0);
        draw(&mut content, &heading, Spot::new(0.0, top), 1.0, resources);
        top += TITLE_HEIGHT;
    }
    let bottom = paper.height - MARGIN - NUMBER_SIZE;
    draw(&mut content, &footer(page_number, paper), Spot::new(0.0, bottom), 1.0, resources);

    let Slots { columns, rows } = page.slots;
    let slot = Size {
        width: (paper.width - 2.0 * MARGIN) / columns as f64,
        height: (bottom - top) / rows as f64,
    };
    for (place, numbered) in page.pictures.iter().enumerate() {
        let (row, column) = (place / columns, place % columns);
        let corner = Spot::new(MARGIN + slot.width * column as f64, top + slot.height * row as f64);
        draw_in_slot(&mut content, numbered, corner, slot, resources);
    }
    content
}

fn footer(page_number: usize, paper: Size) -> Canvas {
    let mut canvas = Canvas::default();
    let middle = Spot::new(paper.width / 2.0, NUMBER_SIZE / 2.0);
    canvas.text(middle, NUMBER_SIZE, "#555", &page_number.to_string());
    canvas
}

/// Draws a picture as large as fits, at the top of its slot and centred across it.
fn draw_in_slot(
    content: &mut Content,
    Numbered { number, picture }: &Numbered,
    slot_corner: Spot,
    slot: Size,
    resources: &mut Resources,
) {
    let scale = (slot.width / WIDTH).min(slot.height / picture.height());
    let corner = slot_corner.moved((slot.width - scale * WIDTH) / 2.0, 0.0);
    draw(content, &picture.heading(*number), corner, scale, resources);
    if let Some(board) = &picture.board {
        let origin = corner.moved(scale * board.origin().x, scale * board.origin().y);
        draw(content, &board.draw(), origin, scale * board.scale(), resources);
    }
    draw(content, &picture.caption(), corner, scale, resources);
}
