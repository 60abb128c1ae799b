//! Where results go: standard output, or a file that is written whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use same_file::Handle;

use crate::inputs::Input;

pub struct Output {
    name: String,
    writer: BufWriter<Box<dyn Write>>,
    /// A file with no name, so that an interrupt leaves nothing behind, and where it is to go.
    spool: Option<(File, PathBuf)>,
}

impl Output {
    pub fn open(path: Option<&Path>, inputs: &[Input]) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else {
            return Ok(Self {
                name: "standard output".into(),
                writer: BufWriter::with_capacity(1 << 16, Box::new(io::stdout())),
                spool: None,
            });
        };
        let name = path.display().to_string();
        let context = || format!("cannot write {name}");
        if path.exists() && !path.is_file() {
            let device = File::options().write(true).open(path).with_context(context)?;
            return Ok(Self { name, writer: BufWriter::new(Box::new(device)), spool: None });
        }
        if let Ok(existing) = Handle::from_path(path) {
            let handle = |input: &Input| match input {
                Input::File(path) if path.is_file() => Handle::from_path(path).ok(),
                Input::Stdin => Handle::stdin().ok(),
                _ => None,
            };
            ensure!(
                inputs.iter().filter_map(handle).all(|input| input != existing),
                "{name} is an input, and is never written over; give -o another file"
            );
            // Renaming over a file would get round its being read-only.
            File::options().append(true).open(path).with_context(context)?;
        }
        let target =
            fs::canonicalize(path).or_else(|_| std::path::absolute(path)).with_context(context)?;
        let folder = target.parent().filter(|folder| folder.is_dir()).with_context(|| {
            format!("cannot write {name}: its folder does not exist; create it first")
        })?;
        let spool = tempfile::tempfile_in(folder).with_context(context)?;
        Ok(Self {
            name,
            writer: BufWriter::new(Box::new(spool.try_clone()?)),
            spool: Some((spool, target)),
        })
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        self.writer
            .write_all(text.as_bytes())
            .with_context(|| format!("cannot write {}", self.name))
    }

    pub fn flush(&mut self) -> Result<()> {
        self.writer.flush().with_context(|| format!("cannot write {}", self.name))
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
