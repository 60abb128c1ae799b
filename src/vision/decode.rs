//! A JPEG, PNG or WebP file to a grey picture of a size that is quick to search.

use std::io::Cursor;

use image::{DynamicImage, GrayImage, ImageDecoder, ImageReader, Luma, imageops};

use super::{error::PictureError, grey::Grey};

/// The largest picture that is decoded, in millions of pixels.
const MOST_PIXELS: u64 = 100;
/// A cell needs only 28 pixels, so this leaves enough for a grid that fills a fifth of the picture.
const LONGEST_SIDE: u32 = 1280;

/// What is put behind the transparent parts of a picture.
#[derive(Clone, Copy)]
pub(super) enum Backdrop {
    White,
    Black,
}

pub(super) struct Decoded {
    pub grey: Grey,
    /// Whether any of the backdrop shows, so that another would give a different picture.
    pub shows_backdrop: bool,
}

pub(super) fn decode(bytes: &[u8], backdrop: Backdrop) -> Result<Decoded, PictureError> {
    let reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format().ok();
    let mut decoder =
        reader.and_then(|reader| reader.into_decoder().ok()).ok_or(PictureError::Damaged)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MOST_PIXELS * 1_000_000 {
        return Err(PictureError::TooManyPixels(MOST_PIXELS));
    }
    if width.min(height) == 0 || is_unfinished_jpeg(bytes) {
        return Err(PictureError::Damaged);
    }
    let orientation = decoder.orientation();
    let colour = DynamicImage::from_decoder(decoder).map_err(|_| PictureError::Damaged)?;
    let shows_backdrop = has_transparency(&colour);
    let mut small = DynamicImage::from(shrink(flatten(colour, backdrop)));
    if let Ok(orientation) = orientation {
        small.apply_orientation(orientation);
    }
    let (width, height) = (small.width() as usize, small.height() as usize);
    let grey = Grey::new(width, height, |x, y| small.as_bytes()[y * width + x].into());
    Ok(Decoded { grey, shows_backdrop })
}

/// Whether a JPEG lacks its end mark. The decoder would fill in what is missing with grey, which
/// could pass for empty cells.
fn is_unfinished_jpeg(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];
    let Some(mut rest) = bytes.strip_prefix(b"\xff\xd8") else { return false };
    // Skip the segments before the pixels, because a thumbnail there has an end mark of its own.
    while let [0xff, marker, high, low, ..] = *rest
        && !matches!(marker, START_OF_SCAN | 0xff)
    {
        rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default();
    }
    !rest.windows(2).any(|pair| pair == END_OF_IMAGE)
}

/// One pixel, with both parts from 0 to 255.
struct Pixel {
    grey: u32,
    opacity: u32,
}

/// Reads the pixels of a picture in any colour type, without making a converted copy of it.
struct Pixels<'a> {
    bytes: &'a [u8],
    width: usize,
    /// Grey or red, green and blue, and then opacity if the count is even.
    channels: usize,
    bytes_per_channel: usize,
}

impl<'a> Pixels<'a> {
    fn of(picture: &'a DynamicImage) -> Self {
        let channels = usize::from(picture.color().channel_count());
        let bytes_per_channel = usize::from(picture.color().bytes_per_pixel()) / channels;
        let width = picture.width() as usize;
        Self { bytes: picture.as_bytes(), width, channels, bytes_per_channel }
    }

    fn at(&self, x: u32, y: u32) -> Pixel {
        let first = (y as usize * self.width + x as usize) * self.channels;
        let grey = if self.channels < 3 {
            self.sample(first)
        } else {
            // The luma weights of Rec. 601, in 256ths.
            (77 * self.sample(first) + 150 * self.sample(first + 1) + 29 * self.sample(first + 2))
                >> 8
        };
        let has_opacity = self.channels.is_multiple_of(2);
        let opacity = if has_opacity { self.sample(first + self.channels - 1) } else { 255 };
        Pixel { grey, opacity }
    }

    /// The most significant byte of one channel of one pixel.
    fn sample(&self, index: usize) -> u32 {
        let high_byte = if cfg!(target_endian = "little") { self.bytes_per_channel - 1 } else { 0 };
        u32::from(self.bytes[index * self.bytes_per_channel + high_byte])
    }
}

fn has_transparency(picture: &DynamicImage) -> bool {
    if !picture.color().has_alpha() {
        return false;
    }
    let pixels = Pixels::of(picture);
    (0..picture.height()).any(|y| (0..picture.width()).any(|x| pixels.at(x, y).opacity < 255))
}

/// Grey values, with the backdrop behind whatever is transparent.
fn flatten(picture: DynamicImage, backdrop: Backdrop) -> GrayImage {
    let pixels = Pixels::of(&picture);
    GrayImage::from_fn(picture.width(), picture.height(), |x, y| {
        let Pixel { grey, opacity } = pixels.at(x, y);
        let blended = match backdrop {
            Backdrop::White => 255 - (255 - grey) * opacity / 255,
            Backdrop::Black => grey * opacity / 255,
        };
        Luma([blended as u8])
    })
}

fn shrink(picture: GrayImage) -> GrayImage {
    let (width, height) = picture.dimensions();
    // With a whole factor, every new pixel is the mean of as many old ones.
    match width.max(height).div_ceil(LONGEST_SIDE) {
        1 => picture,
        factor => imageops::thumbnail(&picture, (width / factor).max(1), (height / factor).max(1)),
    }
}
