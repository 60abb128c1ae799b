//! Where results go: standard output, or a file that is written whole or not at all.
//!
//! Results for a file first go to a *spool*, a temporary file with no name, so an interrupt leaves
//! nothing behind. At the end the spool is copied to a named file in the same folder, which is
//! renamed over the target. The target thus holds either its old content or all of the new.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use same_file::Handle;

use crate::cli::input::paths::Input;

const BUFFER: usize = 1 << 16;
/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

pub struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write>>,
    /// `None` for a stream, which is written to directly.
    spool: Option<Spool>,
    is_empty: bool,
}

struct Spool {
    file: File,
    target: PathBuf,
}

impl Output {
    /// No path, or `-`, stands for standard output. A file among `inputs` is refused.
    pub fn open(path: Option<&Path>, inputs: &[Input]) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else {
            return Ok(Self::stream("standard output".into(), io::stdout()));
        };
        let name = path.display().to_string();
        let existing = handle_of_file(path);
        if let Some(existing) = &existing {
            let is_input =
                inputs.iter().filter_map(handle_of_input).any(|input| input == *existing);
            ensure!(
                !is_input,
                "{name} is an input, and is never written over; give -o another file"
            );
            if Handle::stdout().is_ok_and(|stdout| stdout == *existing) {
                return Ok(Self::stream(name, io::stdout()));
            }
        }
        let Some(target) = file_behind(path).with_context(|| cannot_write(&name))? else {
            return Ok(Self::stream(name, open_to_append(path)?));
        };
        if existing.is_some() {
            // A rename would replace even a read-only file, so see first that it may be written.
            open_to_append(path)?;
        }
        Self::spooled(name, target)
    }

    fn spooled(name: String, target: PathBuf) -> Result<Self> {
        let Some(folder) = target.parent().filter(|folder| folder.is_dir()) else {
            bail!("cannot write {name}: its folder does not exist; create it first");
        };
        let file = tempfile::tempfile_in(folder).with_context(|| cannot_write(&name))?;
        let mut output = Self::stream(name, file.try_clone()?);
        output.spool = Some(Spool { file, target });
        Ok(output)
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
        self.writer.write_all(text.as_ref()).with_context(|| cannot_write(&self.name))
    }

    pub fn flush(&mut self) -> Result<()> {
        self.writer.flush().with_context(|| cannot_write(&self.name))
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
        if let Some(Spool { file, target }) = self.spool {
            replace(file, &target).with_context(|| cannot_write(&self.name))?;
        }
        Ok(())
    }

    pub fn write_whole(mut self, text: &str) -> Result<()> {
        self.write(text)?;
        self.finish()
    }
}

fn cannot_write(name: &str) -> String {
    format!("cannot write {name}")
}

fn open_to_append(path: &Path) -> Result<File> {
    File::options()
        .append(true)
        .open(path)
        .with_context(|| cannot_write(&path.display().to_string()))
}

/// What identifies a regular file, whichever name or link leads to it.
fn handle_of_file(path: &Path) -> Option<Handle> {
    if !path.is_file() {
        return None;
    }
    Handle::from_path(path).ok()
}

fn handle_of_input(input: &Input) -> Option<Handle> {
    match input {
        Input::Stdin => Handle::stdin().ok(),
        _ => handle_of_file(input.path()?),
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
            Err(_) if path.is_file() || !path.exists() => return Ok(Some(path)),
            Err(_) => return Ok(None),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// Gives `target` the spool's content in one step, and keeps its permissions.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_changes_only_when_its_output_is_finished() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.txt");
        fs::write(&path, "old").unwrap();
        let mut output = Output::open(Some(&path), &[]).unwrap();
        output.write("new").unwrap();
        output.flush().unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        output.finish().unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    }
}
