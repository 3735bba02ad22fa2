//! Where an output goes. A file is replaced in one step, unless that would lose its owner or its
//! hard links, or its folder forbids it. Then it is written in place.

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::messages::Failure;

const STANDARD_OUTPUT: [&str; 3] = ["-", "/dev/stdout", "/dev/fd/1"];
/// These name a descriptor that is already open. Even if it leads to a file, that must stay.
const DESCRIPTORS: [&str; 3] = ["/dev/stderr", "/dev/fd", "/proc"];

/// What an output holds. It is read from its start, as often as it takes to store it.
pub trait Bytes: Read + Seek {
    fn copy_to(&mut self, mut file: &mut dyn Write) -> io::Result<()> {
        self.rewind()?;
        io::copy(self, &mut file)?;
        file.flush()
    }
}

impl<T: Read + Seek> Bytes for T {}

pub enum Destination {
    StandardOutput,
    /// A device, a pipe or a descriptor.
    Stream(PathBuf),
    File {
        /// The path as it was given.
        named: PathBuf,
        /// The path beyond any symbolic links, so that they stay links.
        real: PathBuf,
    },
}

impl Destination {
    /// Checks that the path can be written, without leaving a trace.
    pub fn new(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path else { return Ok(Self::StandardOutput) };
        Self::at(path, path).map_err(|error| cannot_write(path, &error))
    }

    /// What lies at `path`, which is `named` itself or where that leads by symbolic links.
    fn at(path: &Path, named: &Path) -> io::Result<Self> {
        if STANDARD_OUTPUT.iter().any(|name| path == Path::new(name)) {
            return Ok(Self::StandardOutput);
        }
        let is_descriptor = DESCRIPTORS.iter().any(|start| path.starts_with(start));
        // This also fails for a loop of links.
        let exists = path.try_exists()?;
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::other("it names a folder"));
        }
        if exists && (is_descriptor || !path.is_file()) {
            return Ok(Self::Stream(path.into()));
        }
        if let Ok(target) = fs::read_link(path) {
            return Self::at(&folder_of(path).join(target), named);
        }
        check_writable(path, exists)?;
        Ok(Self::File { named: named.into(), real: path.into() })
    }

    pub fn is_stream(&self) -> bool {
        !matches!(self, Self::File { .. })
    }

    pub fn is_same_file(&self, other: &Self) -> bool {
        let (Self::File { real: one, .. }, Self::File { real: other, .. }) = (self, other) else {
            return false;
        };
        let folder = |path| fs::canonicalize(folder_of(path)).ok();
        one.file_name() == other.file_name() && folder(one) == folder(other)
    }

    pub fn write(&self, bytes: &mut dyn Bytes) -> Result<(), Failure> {
        let written = match self {
            Self::StandardOutput => bytes.copy_to(&mut io::stdout()),
            Self::Stream(path) => {
                let stream = OpenOptions::new().append(true).open(path);
                stream.and_then(|mut stream| bytes.copy_to(&mut stream))
            }
            Self::File { real, .. } => store(real, bytes),
        };
        match written {
            Ok(()) => Ok(()),
            // A reader such as `head` may stop when it has had enough.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            Err(error) => Err(cannot_write(self.name(), &error)),
        }
    }

    /// What a message calls the destination.
    fn name(&self) -> &Path {
        match self {
            Self::StandardOutput => Path::new("Standard output"),
            Self::Stream(path) | Self::File { real: path, .. } => path,
        }
    }
}

/// Opens the file, or makes a nameless one in its folder, and changes nothing.
fn check_writable(path: &Path, exists: bool) -> io::Result<()> {
    if exists {
        OpenOptions::new().write(true).open(path)?;
    } else {
        fs::metadata(folder_of(path))?;
        tempfile::tempfile_in(folder_of(path))?;
    }
    Ok(())
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    format!("{} cannot be written: {error}", path.display())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Writes a draft beside the file, and renames it. The draft removes itself if any step fails.
fn store(path: &Path, bytes: &mut dyn Bytes) -> io::Result<()> {
    let mut draft = match successor(path) {
        Ok(draft) => draft,
        Err(_) if path.exists() => return overwrite(path, bytes),
        Err(error) => return Err(error),
    };
    bytes.copy_to(&mut draft)?;
    sync(draft.as_file())?;
    match draft.persist(path) {
        Ok(_) => Ok(()),
        // A file that is mounted on its own, as in a container, cannot be renamed over.
        Err(_) if path.exists() => overwrite(path, bytes),
        Err(refused) => Err(refused.error),
    }
}

/// An empty file beside this one, which can take its place with nothing lost.
fn successor(path: &Path) -> io::Result<NamedTempFile> {
    // Made as any new file is, so that it has the usual permissions.
    let draft = tempfile::Builder::new().make_in(folder_of(path), |at| fs::File::create_new(at))?;
    let Ok(old) = fs::metadata(path) else { return Ok(draft) };
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if old.nlink() > 1 {
            return Err(io::Error::other("it has hard links"));
        }
        fchown(draft.as_file(), Some(old.uid()), Some(old.gid()))?;
    }
    draft.as_file().set_permissions(old.permissions())?;
    Ok(draft)
}

/// Writes a file in place. What lies past its old end is written first, so that a full disk leaves
/// the file as it was.
fn overwrite(path: &Path, bytes: &mut dyn Bytes) -> io::Result<()> {
    let mut file = OpenOptions::new().write(true).open(path)?;
    let old_length = file.seek(SeekFrom::End(0))?;
    let length = bytes.seek(SeekFrom::End(0))?;
    bytes.seek(SeekFrom::Start(old_length.min(length)))?;
    if let Err(error) = io::copy(bytes, &mut file) {
        // The first error is the one to report, even if cutting back fails too.
        let _ = file.set_len(old_length);
        return Err(error);
    }
    file.rewind()?;
    bytes.rewind()?;
    io::copy(&mut bytes.take(old_length), &mut file)?;
    file.set_len(length)?;
    sync(&file)
}

/// Waits until the file is on its disk, where the file system can tell. Many network drives cannot.
fn sync(file: &fs::File) -> io::Result<()> {
    /// ENOTTY, and macOS's ENOTSUP, which have no kind of their own.
    const UNSUPPORTED_CODES: &[i32] = if cfg!(target_os = "macos") {
        &[25, 45]
    } else if cfg!(unix) {
        &[25]
    } else {
        &[]
    };
    let Err(error) = file.sync_all() else { return Ok(()) };
    let is_unsupported = matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| UNSUPPORTED_CODES.contains(&code));
    if is_unsupported { Ok(()) } else { Err(error) }
}
