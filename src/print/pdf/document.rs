//! Lays pictures out on pages.

use std::collections::BTreeSet;

use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref};

use super::drawing::{FONT_NAME, Resources, draw, opacity_name};
use super::font::{Font, compress};
use super::paper::{Paper, PerPage};
use crate::print::picture::board::Board;
use crate::print::picture::canvas::Canvas;
use crate::print::picture::page::{Picture, TITLE_HEIGHT, WIDTH, sheet_title};

/// Within what any printer can reach: about a centimetre, in points.
const MARGIN: f64 = 28.0;
/// The size of a page's number, which stands just above the bottom margin.
const NUMBER_SIZE: f64 = 9.0;

/// The columns and the rows of pictures on a page.
type Slots = (usize, usize);

/// Each section is pictures with their numbers, and starts a page.
pub(crate) fn document(
    sections: &[&[(usize, Picture)]],
    paper: Paper,
    per_page: PerPage,
    title: Option<&str>,
) -> Vec<u8> {
    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    let [catalog, tree, font] = [(); 3].map(|()| next.bump());
    let mut resources = Resources { font: Font::new(), opacities: BTreeSet::new() };
    let mut pages = Vec::new();
    for (pictures, slots) in sections.iter().flat_map(|section| paginate(section, per_page)) {
        let (id, stream) = (next.bump(), next.bump());
        let content = page(pictures, paper, slots, title, pages.len() + 1, &mut resources);
        pdf.stream(stream, &compress(&content.finish())).filter(Filter::FlateDecode);
        pdf.page(id).parent(tree).contents(stream);
        pages.push(id);
    }
    pdf.catalog(catalog).pages(tree);
    let (width, height) = paper.size();
    let mut tree = pdf.pages(tree);
    tree.count(pages.len() as i32).kids(pages).media_box(Rect::new(
        0.0,
        0.0,
        width as f32,
        height as f32,
    ));
    let mut shared = tree.resources();
    shared.fonts().pair(FONT_NAME, font);
    let mut states = shared.ext_g_states();
    for &per_cent in &resources.opacities {
        states
            .insert(Name(opacity_name(per_cent).as_bytes()))
            .dict()
            .pair(Name(b"ca"), f32::from(per_cent) / 100.0);
    }
    states.finish();
    shared.finish();
    tree.finish();
    resources.font.embed(&mut pdf, font, &mut next);
    pdf.finish()
}

/// The pictures of each page, and how that page is shared out.
fn paginate(
    section: &[(usize, Picture)],
    per_page: PerPage,
) -> impl Iterator<Item = (&[(usize, Picture)], Slots)> {
    let slots = move |(_, picture): &(usize, Picture)| slots_for(picture, per_page);
    section.chunk_by(move |a, b| slots(a) == slots(b)).flat_map(move |run| {
        let (columns, rows) = slots(&run[0]);
        run.chunks(columns * rows).map(move |pictures| (pictures, (columns, rows)))
    })
}

/// How a page of such pictures is shared out. Keys are small, and overlapping grids are large.
fn slots_for(picture: &Picture, per_page: PerPage) -> Slots {
    let board = picture.board.as_ref();
    if picture.is_key {
        return match board.map_or(0, Board::cells_a_side) {
            ..=9 => (3, 4),
            10..=16 => (2, 3),
            _ => (1, 2),
        };
    }
    let has_several_grids = board.is_some_and(|board| !board.puzzle.board().is_one_grid());
    if has_several_grids { (1, 1) } else { per_page.slots() }
}

fn page(
    pictures: &[(usize, Picture)],
    paper: Paper,
    (columns, rows): Slots,
    title: Option<&str>,
    page_number: usize,
    resources: &mut Resources,
) -> Content {
    let (width, height) = paper.size();
    let mut content = Content::new();
    content.transform([1.0, 0.0, 0.0, -1.0, 0.0, height as f32]);
    let (mut head, foot) = (MARGIN, height - MARGIN - NUMBER_SIZE);
    if let Some(title) = title {
        draw(&mut content, &sheet_title(title, width / 2.0), (0.0, head), 1.0, resources);
        head += TITLE_HEIGHT;
    }
    let mut footer = Canvas::default();
    footer.text((width / 2.0, NUMBER_SIZE / 2.0), NUMBER_SIZE, "#555", &page_number.to_string());
    draw(&mut content, &footer, (0.0, foot), 1.0, resources);
    let slot = ((width - 2.0 * MARGIN) / columns as f64, (foot - head) / rows as f64);
    for (place, (number, picture)) in pictures.iter().enumerate() {
        let scale = (slot.0 / WIDTH).min(slot.1 / picture.height());
        let left = MARGIN + slot.0 * (place % columns) as f64 + (slot.0 - scale * WIDTH) / 2.0;
        let top = head + slot.1 * (place / columns) as f64;
        draw(&mut content, &picture.heading(*number), (left, top), scale, resources);
        if let Some(board) = &picture.board {
            let (x, y) = board.origin();
            let origin = (left + scale * x, top + scale * y);
            draw(&mut content, &board.draw(), origin, scale * board.scale(), resources);
        }
        draw(&mut content, &picture.caption(), (left, top), scale, resources);
    }
    content
}
