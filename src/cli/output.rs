//! Where results go: standard output, or a file that is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use same_file::Handle;

use crate::cli::input::paths::Input;

const BUFFER: usize = 1 << 16;
/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

pub struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write>>,
    /// A file with no name, so that an interrupt leaves nothing behind, and where it is to go.
    spool: Option<(File, PathBuf)>,
    is_empty: bool,
}

impl Output {
    pub fn open(path: Option<&Path>, inputs: &[Input]) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else {
            return Ok(Self::stream("standard output".into(), io::stdout()));
        };
        let name = path.display().to_string();
        let context = || format!("cannot write {name}");
        let existing = path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        let handle = |input: &Input| match input {
            Input::Stdin => Handle::stdin().ok(),
            _ => Handle::from_path(input.path().filter(|path| path.is_file())?).ok(),
        };
        let is_input = existing.as_ref().is_some_and(|existing| {
            inputs.iter().filter_map(handle).any(|input| input == *existing)
        });
        ensure!(!is_input, "{name} is an input, and is never written over; give -o another file");
        if existing.is_some() && existing == Handle::stdout().ok() {
            return Ok(Self::stream(name, io::stdout()));
        }
        let append = || File::options().append(true).open(path).with_context(context);
        let Some(target) = file_behind(path).with_context(context)? else {
            return Ok(Self::stream(name.clone(), append()?));
        };
        // Renaming over a file would get round its being read-only.
        existing.map(|_| append()).transpose()?;
        let folder = target.parent().filter(|folder| folder.is_dir());
        let folder = folder.with_context(|| {
            format!("cannot write {name}: its folder does not exist; create it first")
        })?;
        let spool = tempfile::tempfile_in(folder).with_context(context)?;
        let copy = spool.try_clone()?;
        Ok(Self { spool: Some((spool, target)), ..Self::stream(name, copy) })
    }

    fn stream(name: String, writer: impl Write + 'static) -> Self {
        Self {
            name,
            writer: BufWriter::with_capacity(BUFFER, Box::new(writer)),
            spool: None,
            is_empty: true,
        }
    }

    pub fn write(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        self.is_empty &= text.as_ref().is_empty();
        self.writer.write_all(text.as_ref()).with_context(|| format!("cannot write {}", self.name))
    }

    pub fn flush(&mut self) -> Result<()> {
        self.writer.flush().with_context(|| format!("cannot write {}", self.name))
    }

    /// Whether nothing has been written.
    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    pub fn is_file(&self) -> bool {
        self.spool.is_some()
    }

    /// Puts the file in place. Without this call, it is left as it was.
    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        self.spool
            .map_or(Ok(()), |(spool, target)| replace(spool, &target))
            .with_context(|| format!("cannot write {}", self.name))
    }

    pub fn write_whole(mut self, text: &str) -> Result<()> {
        self.write(text)?;
        self.finish()
    }
}

/// The file that a path leads to, whether or not it exists yet, so that a link is never replaced.
/// `None` for a device, a pipe or an open descriptor: those are written to, and belong to others.
fn file_behind(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let folder =
            path.parent().and_then(|folder| fs::canonicalize(folder).ok()).unwrap_or_default();
        if folder.starts_with("/proc") || folder.starts_with("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok((path.is_file() || !path.exists()).then_some(path)),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

fn replace(mut spool: File, target: &Path) -> io::Result<()> {
    // Created as any file is, so that it has the usual permissions and not a temporary file's.
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let mut copy = tempfile::Builder::new().make_in(target.parent().unwrap_or(target), create)?;
    if let Ok(old) = fs::metadata(target) {
        copy.as_file().set_permissions(old.permissions())?;
    }
    spool.rewind()?;
    io::copy(&mut spool, copy.as_file_mut())?;
    copy.as_file().sync_all()?;
    copy.persist(target).map(drop).map_err(|failure| failure.error)
}
