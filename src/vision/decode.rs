//! A JPEG, PNG or WebP file to a grey picture of a size that is quick to search.

use std::io::Cursor;

use image::{DynamicImage, GrayImage, ImageDecoder, ImageReader, Luma, imageops};

use super::{error::PictureError, grey::Grey};

/// In millions.
const MOST_PIXELS: u64 = 100;
/// A cell needs only 28 pixels, so this leaves enough for a grid that fills a fifth of the picture.
const LONGEST_SIDE: u32 = 1280;

pub(super) fn decode(bytes: &[u8]) -> Result<Grey, PictureError> {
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
    let mut small = DynamicImage::from(shrink(on_white(colour)));
    orientation.into_iter().for_each(|orientation| small.apply_orientation(orientation));
    let (width, height) = (small.width() as usize, small.height() as usize);
    Ok(Grey::new(width, height, |x, y| small.as_bytes()[y * width + x].into()))
}

/// The decoder fills in what is missing with grey, which could pass for empty cells.
fn is_unfinished_jpeg(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];
    let Some(mut rest) = bytes.strip_prefix(b"\xff\xd8") else { return false };
    // A thumbnail in one of the first segments has an end mark of its own.
    while let [0xff, marker, high, low, ..] = *rest
        && !matches!(marker, START_OF_SCAN | 0xff)
    {
        rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default();
    }
    !rest.windows(2).any(|pair| pair == END_OF_IMAGE)
}

/// Grey values, with white behind whatever is transparent.
fn on_white(picture: DynamicImage) -> GrayImage {
    let (width, height) = (picture.width(), picture.height());
    let (channels, depth) = (picture.color().channel_count(), picture.color().bytes_per_pixel());
    let (stride, sample) = (usize::from(depth), usize::from(depth / channels));
    let high_byte = if cfg!(target_endian = "little") { sample - 1 } else { 0 };
    let bytes = picture.as_bytes();
    GrayImage::from_fn(width, height, |x, y| {
        let pixel = &bytes[(y as usize * width as usize + x as usize) * stride..][..stride];
        let channel = |index: usize| u32::from(pixel[index * sample + high_byte]);
        let grey = match channels {
            ..3 => channel(0),
            _ => (77 * channel(0) + 150 * channel(1) + 29 * channel(2)) >> 8,
        };
        let opacity = if channels % 2 == 0 { channel(usize::from(channels) - 1) } else { 255 };
        Luma([(255 - (255 - grey) * opacity / 255) as u8])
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
