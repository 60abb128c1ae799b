//! Files that are no text, as their first bytes show.

use super::error::{Fault, ReadErrorKind};
use super::input::{DOCUMENT_LIMIT, PICTURE_LIMIT};

/// The bytes that it takes to tell each of them.
pub(super) const SNIFFED_BYTES: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Binary {
    Workbook,
    Picture,
    /// Also HEIF and AVIF, which have the same container.
    Heic,
    Pdf,
}

impl Binary {
    pub fn of(head: &[u8]) -> Option<Self> {
        Some(match head {
            [b'P', b'K', 3, 4, ..] => Self::Workbook,
            [0xff, 0xd8, 0xff, ..] | [0x89, b'P', b'N', b'G', ..] => Self::Picture,
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Self::Picture,
            [0, _, _, _, b'f', b't', b'y', b'p', ..] => Self::Heic,
            [b'%', b'P', b'D', b'F', b'-', ..] => Self::Pdf,
            _ => return None,
        })
    }

    /// Why a file of this kind and at least this length is not read, if it is not.
    pub fn refusal(self, length: usize) -> Option<Fault> {
        let unread = |cause| Some(Fault::new(ReadErrorKind::Binary, cause));
        match self {
            Self::Workbook if length > DOCUMENT_LIMIT => Some(Fault::document_too_long(1)),
            Self::Picture if length > PICTURE_LIMIT => Some(Fault::too_large(format!(
                "this picture is past the limit of {} MB; crop it, or save it as a smaller JPEG",
                PICTURE_LIMIT >> 20
            ))),
            Self::Picture if cfg!(not(feature = "vision")) => {
                unread("this build reads no pictures; build it with the feature `vision`")
            }
            Self::Heic => {
                unread("HEIC and AVIF files are not read; export the picture as a JPEG or PNG")
            }
            Self::Pdf => {
                unread("a PDF is not read; take a screenshot of the puzzle, and give that")
            }
            Self::Workbook | Self::Picture => None,
        }
    }
}
