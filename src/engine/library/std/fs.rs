//! The file system: signatures only.

use crate::ffi::OsString;
use crate::fmt;
use crate::io::{IsTerminal, Result, Seek, SeekFrom};
use crate::os::{self, Resource};
use crate::path::{Path, PathBuf};
use crate::sync::Arc;
use crate::time::SystemTime;

needs_os! {
    [fn read<P: AsRef<Path>>(path: P) -> Result<Vec<u8>>]
    [fn read_to_string<P: AsRef<Path>>(path: P) -> Result<String>]
    [fn write<P: AsRef<Path>, C: AsRef<[u8]>>(path: P, contents: C) -> Result<()>]
    [fn copy<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> Result<u64>]
    [fn rename<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> Result<()>]
    [fn hard_link<P: AsRef<Path>, Q: AsRef<Path>>(original: P, link: Q) -> Result<()>]
    [fn read_link<P: AsRef<Path>>(path: P) -> Result<PathBuf>]
    [fn canonicalize<P: AsRef<Path>>(path: P) -> Result<PathBuf>]
    [fn exists<P: AsRef<Path>>(path: P) -> Result<bool>]
    [fn metadata<P: AsRef<Path>>(path: P) -> Result<Metadata>]
    [fn symlink_metadata<P: AsRef<Path>>(path: P) -> Result<Metadata>]
    [fn set_permissions<P: AsRef<Path>>(path: P, perm: Permissions) -> Result<()>]
    [fn create_dir<P: AsRef<Path>>(path: P) -> Result<()>]
    [fn create_dir_all<P: AsRef<Path>>(path: P) -> Result<()>]
    [fn read_dir<P: AsRef<Path>>(path: P) -> Result<ReadDir>]
    [fn remove_dir<P: AsRef<Path>>(path: P) -> Result<()>]
    [fn remove_dir_all<P: AsRef<Path>>(path: P) -> Result<()>]
    [fn remove_file<P: AsRef<Path>>(path: P) -> Result<()>]
}

#[derive(Debug)]
pub struct File(Resource);
impl File {
    needs_os! {
        [fn open<P: AsRef<Path>>(path: P) -> Result<File>]
        [fn create<P: AsRef<Path>>(path: P) -> Result<File>]
        [fn create_new<P: AsRef<Path>>(path: P) -> Result<File>]
        [fn options() -> OpenOptions] [fn metadata(&self) -> Result<Metadata>] [fn try_clone(&self) -> Result<File>]
        [fn sync_all(&self) -> Result<()>] [fn sync_data(&self) -> Result<()>] [fn set_len(&self, size: u64) -> Result<()>]
        [fn set_permissions(&self, perm: Permissions) -> Result<()>] [fn set_modified(&self, time: SystemTime) -> Result<()>]
        [fn lock(&self) -> Result<()>] [fn lock_shared(&self) -> Result<()>] [fn unlock(&self) -> Result<()>]
        [fn try_lock(&self) -> crate::result::Result<(), TryLockError>] [fn try_lock_shared(&self) -> crate::result::Result<(), TryLockError>]
    }
}
os_streams!(Read: File, &File, Arc<File>);
os_streams!(Write: File, &File, Arc<File>);
impl Seek for File { fn seek(&mut self, _: SeekFrom) -> Result<u64> { os::needed() } }
impl Seek for &File { fn seek(&mut self, _: SeekFrom) -> Result<u64> { os::needed() } }
impl Seek for Arc<File> { fn seek(&mut self, _: SeekFrom) -> Result<u64> { os::needed() } }
impl IsTerminal for File { fn is_terminal(&self) -> bool { os::needed() } }

#[derive(Clone, Debug)]
pub struct OpenOptions(());
impl OpenOptions {
    needs_os! {
        [fn new() -> Self] [fn open<P: AsRef<Path>>(&self, path: P) -> Result<File>]
        [fn read(&mut self, read: bool) -> &mut Self] [fn write(&mut self, write: bool) -> &mut Self]
        [fn append(&mut self, append: bool) -> &mut Self] [fn truncate(&mut self, truncate: bool) -> &mut Self]
        [fn create(&mut self, create: bool) -> &mut Self] [fn create_new(&mut self, create_new: bool) -> &mut Self]
    }
}

#[derive(Clone, Debug)]
pub struct Metadata(());
impl Metadata {
    needs_os! {
        [fn file_type(&self) -> FileType] [fn is_dir(&self) -> bool] [fn is_file(&self) -> bool] [fn is_symlink(&self) -> bool]
        [fn len(&self) -> u64] [fn permissions(&self) -> Permissions]
        [fn modified(&self) -> Result<SystemTime>] [fn accessed(&self) -> Result<SystemTime>] [fn created(&self) -> Result<SystemTime>]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileType(());
impl FileType { needs_os! { [fn is_dir(&self) -> bool] [fn is_file(&self) -> bool] [fn is_symlink(&self) -> bool] } }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permissions(());
impl Permissions { needs_os! { [fn readonly(&self) -> bool] [fn set_readonly(&mut self, readonly: bool)] } }

#[derive(Debug)]
pub struct ReadDir(Resource);
os_iterators!([] ReadDir => Result<DirEntry>);

#[derive(Debug)]
pub struct DirEntry(Resource);
impl DirEntry {
    needs_os! { [fn path(&self) -> PathBuf] [fn file_name(&self) -> OsString] [fn metadata(&self) -> Result<Metadata>] [fn file_type(&self) -> Result<FileType>] }
}

#[derive(Debug)]
pub enum TryLockError { Error(crate::io::Error), WouldBlock }
impl fmt::Display for TryLockError { fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result { os::needed() } }
impl crate::error::Error for TryLockError {}

#[derive(Debug)]
pub struct DirBuilder(());
impl DirBuilder {
    needs_os! { [fn new() -> DirBuilder] [fn recursive(&mut self, recursive: bool) -> &mut Self] [fn create<P: AsRef<Path>>(&self, path: P) -> Result<()>] }
}
