//! The font, of which each PDF carries the glyphs that it uses.

use std::collections::BTreeMap;

use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;
use ttf_parser::{Face, GlyphId};

/// A subset's name starts with six capitals and a plus.
const NAME: Name = Name(b"SUDOKU+DejaVuSansCondensed");
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };
/// PDF measures a glyph in thousandths of the font's size.
const UNITS: f32 = 1000.0;
/// A reader needs a stem's width only to stand in for a font that is not embedded.
const STEM_WIDTH: f32 = 80.0;
const COMPRESSION: u8 = 4;

pub(super) fn compress(bytes: &[u8]) -> Vec<u8> {
    compress_to_vec_zlib(bytes, COMPRESSION)
}

fn file() -> &'static [u8] {
    dejavu::sans_condensed::regular()
}

fn face() -> Face<'static> {
    Face::parse(file(), 0).expect("the built-in font is sound")
}

/// The first character of a text that the font has no glyph for.
pub(crate) fn missing_character(text: &str) -> Option<char> {
    let face = face();
    text.chars().find(|&character| !character.is_control() && face.glyph_index(character).is_none())
}

pub(super) struct Font {
    face: Face<'static>,
    subset: GlyphRemapper,
    /// For each character so far, its glyph's number in the subset, and its width.
    used: BTreeMap<char, (u16, f32)>,
}

impl Font {
    pub fn new() -> Self {
        Self { face: face(), subset: GlyphRemapper::new(), used: BTreeMap::new() }
    }

    fn scaled(&self, length: impl Into<f32>) -> f32 {
        length.into() * UNITS / f32::from(self.face.units_per_em())
    }

    /// A text as glyph numbers, and its width for a size of 1. Nothing in it can be a command.
    pub fn encode(&mut self, text: &str) -> (Vec<u8>, f32) {
        let (mut codes, mut width) = (Vec::new(), 0.0);
        for character in text.chars() {
            if !self.used.contains_key(&character) {
                let glyph = self.face.glyph_index(character).unwrap_or(GlyphId(0));
                let advance = self.scaled(self.face.glyph_hor_advance(glyph).unwrap_or(0));
                self.used.insert(character, (self.subset.remap(glyph.0), advance));
            }
            let (code, advance) = self.used[&character];
            codes.extend(code.to_be_bytes());
            width += advance / UNITS;
        }
        (codes, width)
    }

    /// Writes the font as the object `id`, with the table that lets its text be copied.
    pub fn embed(self, pdf: &mut Pdf, id: Ref, next: &mut Ref) {
        let [glyphs, descriptor, stream, unicode] = [(); 4].map(|()| next.bump());
        pdf.type0_font(id)
            .base_font(NAME)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(unicode);
        let mut characters = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        let mut font = pdf.cid_font(glyphs);
        font.subtype(CidFontType::Type2)
            .base_font(NAME)
            .system_info(IDENTITY)
            .font_descriptor(descriptor);
        let mut widths = font.cid_to_gid_map_predefined(Name(b"Identity")).widths();
        for (&character, &(code, advance)) in &self.used {
            widths.consecutive(code, [advance]);
            characters.pair(code, character);
        }
        drop(widths);
        drop(font);
        pdf.cmap(unicode, &characters.finish());

        let bounds = self.face.global_bounding_box();
        let [left, bottom, right, top] =
            [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(|edge| self.scaled(edge));
        pdf.font_descriptor(descriptor)
            .name(NAME)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(self.scaled(self.face.ascender()))
            .descent(self.scaled(self.face.descender()))
            .cap_height(self.scaled(self.face.ascender()))
            .stem_v(STEM_WIDTH)
            .font_file2(stream);
        let subset =
            subsetter::subset(file(), 0, &self.subset).expect("the built-in font is sound");
        pdf.stream(stream, &compress(&subset))
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), subset.len() as i32);
    }
}
