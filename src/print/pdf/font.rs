//! The font, of which each PDF carries the glyphs that it uses.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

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
/// zlib's level, from 0 to 9.
const COMPRESSION: u8 = 4;
/// What a font shows for a character that it lacks.
const EMPTY_BOX: GlyphId = GlyphId(0);
/// The font's scripts that run from right to left: Hebrew, Arabic and N'Ko, and then the
/// presentation forms of the first two.
const RIGHT_TO_LEFT: [RangeInclusive<char>; 3] =
    ['\u{590}'..='\u{8ff}', '\u{fb1d}'..='\u{fdff}', '\u{fe70}'..='\u{fefc}'];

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

/// A warning, if a PDF would not show a title as it should be.
pub(crate) fn title_warning(title: &str) -> Option<String> {
    if let Some(missing) = missing_character(title) {
        return Some(format!(
            "the PDF's font has no {missing:?}, so the title shows a box there; SVG can show it"
        ));
    }
    // The font has Hebrew and Arabic letters, but `Font::encode` neither reorders nor joins them.
    let letter = title.chars().find(|&character| is_right_to_left_letter(character))?;
    Some(format!(
        "the PDF sets {letter:?} and its script from left to right, so the title reads backwards; SVG can show it"
    ))
}

fn is_right_to_left_letter(character: char) -> bool {
    character.is_alphabetic() && RIGHT_TO_LEFT.iter().any(|block| block.contains(&character))
}

pub(super) struct Font {
    face: Face<'static>,
    subset: GlyphRemapper,
    /// The glyph of each character so far.
    used: BTreeMap<char, Glyph>,
}

#[derive(Clone, Copy)]
struct Glyph {
    /// Its number in the subset.
    code: u16,
    /// In [`UNITS`].
    width: f32,
}

/// A text as a page holds it. It is only glyph numbers, so nothing in it can be a command.
pub(super) struct Encoded {
    /// Two bytes for each glyph.
    pub codes: Vec<u8>,
    /// At a font size of 1.
    pub width: f32,
}

impl Font {
    pub fn new() -> Self {
        Self { face: face(), subset: GlyphRemapper::new(), used: BTreeMap::new() }
    }

    fn scaled(&self, length: impl Into<f32>) -> f32 {
        length.into() * UNITS / f32::from(self.face.units_per_em())
    }

    pub fn encode(&mut self, text: &str) -> Encoded {
        let mut encoded = Encoded { codes: Vec::new(), width: 0.0 };
        for character in text.chars() {
            let glyph = self.glyph(character);
            encoded.codes.extend(glyph.code.to_be_bytes());
            encoded.width += glyph.width / UNITS;
        }
        encoded
    }

    /// A character's glyph, which is added to the subset at its first use.
    fn glyph(&mut self, character: char) -> Glyph {
        if let Some(&glyph) = self.used.get(&character) {
            return glyph;
        }
        let id = self.face.glyph_index(character).unwrap_or(EMPTY_BOX);
        let width = self.scaled(self.face.glyph_hor_advance(id).unwrap_or(0));
        let glyph = Glyph { code: self.subset.remap(id.0), width };
        self.used.insert(character, glyph);
        glyph
    }

    /// Writes the font as the object `id`, and the four objects that it refers to.
    pub fn embed(self, pdf: &mut Pdf, id: Ref, next_id: &mut Ref) {
        let widths_id = next_id.bump();
        let descriptor_id = next_id.bump();
        let outlines_id = next_id.bump();
        let characters_id = next_id.bump();
        pdf.type0_font(id)
            .base_font(NAME)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(widths_id)
            .to_unicode(characters_id);
        self.write_widths(pdf, widths_id, descriptor_id);
        self.write_characters(pdf, characters_id);
        self.write_descriptor(pdf, descriptor_id, outlines_id);
        self.write_outlines(pdf, outlines_id);
    }

    fn write_widths(&self, pdf: &mut Pdf, id: Ref, descriptor_id: Ref) {
        let mut font = pdf.cid_font(id);
        font.subtype(CidFontType::Type2)
            .base_font(NAME)
            .system_info(IDENTITY)
            .font_descriptor(descriptor_id);
        let mut widths = font.cid_to_gid_map_predefined(Name(b"Identity")).widths();
        for glyph in self.used.values() {
            widths.consecutive(glyph.code, [glyph.width]);
        }
    }

    /// The table from glyphs back to characters, which lets the text be searched and copied.
    fn write_characters(&self, pdf: &mut Pdf, id: Ref) {
        let mut characters = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (&character, glyph) in &self.used {
            characters.pair(glyph.code, character);
        }
        pdf.cmap(id, &characters.finish());
    }

    fn write_descriptor(&self, pdf: &mut Pdf, id: Ref, outlines_id: Ref) {
        let bounds = self.face.global_bounding_box();
        let [left, bottom, right, top] =
            [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(|edge| self.scaled(edge));
        pdf.font_descriptor(id)
            .name(NAME)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(self.scaled(self.face.ascender()))
            .descent(self.scaled(self.face.descender()))
            .cap_height(self.scaled(self.face.ascender()))
            .stem_v(STEM_WIDTH)
            .font_file2(outlines_id);
    }

    fn write_outlines(&self, pdf: &mut Pdf, id: Ref) {
        let subset =
            subsetter::subset(file(), 0, &self.subset).expect("the built-in font is sound");
        pdf.stream(id, &compress(&subset))
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), subset.len() as i32);
    }
}
