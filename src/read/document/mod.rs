//! Inputs that are read whole: literals, XML, HTML tables and workbooks.

mod html;
pub(super) mod router;
pub(super) mod sheet;
mod tree;
pub(super) mod workbook;
mod xml;
mod xml_tree;
