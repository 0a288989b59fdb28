//! The file system: signatures only.

use crate::ffi::OsString;
use crate::io::{IsTerminal, Result, Seek, SeekFrom};
use crate::os::{self, Resource, needs_os, os_iterators, os_streams};
use crate::path::{Path, PathBuf};
use crate::sync::Arc;
use crate::time::SystemTime;

needs_os! {
    [read<P: AsRef<Path>>(path: P) -> Result<Vec<u8>>]
    [read_to_string<P: AsRef<Path>>(path: P) -> Result<String>]
    [write<P: AsRef<Path>, C: AsRef<[u8]>>(path: P, contents: C) -> Result<()>]
    [copy<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> Result<u64>]
    [rename<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> Result<()>]
    [hard_link<P: AsRef<Path>, Q: AsRef<Path>>(original: P, link: Q) -> Result<()>]
    [read_link<P: AsRef<Path>>(path: P) -> Result<PathBuf>]
    [canonicalize<P: AsRef<Path>>(path: P) -> Result<PathBuf>]
    [exists<P: AsRef<Path>>(path: P) -> Result<bool>]
    [metadata<P: AsRef<Path>>(path: P) -> Result<Metadata>]
    [symlink_metadata<P: AsRef<Path>>(path: P) -> Result<Metadata>]
    [set_permissions<P: AsRef<Path>>(path: P, perm: Permissions) -> Result<()>]
    [create_dir<P: AsRef<Path>>(path: P) -> Result<()>]
    [create_dir_all<P: AsRef<Path>>(path: P) -> Result<()>]
    [read_dir<P: AsRef<Path>>(path: P) -> Result<ReadDir>]
    [remove_dir<P: AsRef<Path>>(path: P) -> Result<()>]
    [remove_dir_all<P: AsRef<Path>>(path: P) -> Result<()>]
    [remove_file<P: AsRef<Path>>(path: P) -> Result<()>]
}

#[derive(Debug)]
pub struct File(Resource);
impl File {
    needs_os! {
        [open<P: AsRef<Path>>(path: P) -> Result<File>]
        [create<P: AsRef<Path>>(path: P) -> Result<File>]
        [create_new<P: AsRef<Path>>(path: P) -> Result<File>]
        [options() -> OpenOptions] [metadata(&self) -> Result<Metadata>] [try_clone(&self) -> Result<File>]
        [sync_all(&self) -> Result<()>] [sync_data(&self) -> Result<()>] [set_len(&self, size: u64) -> Result<()>]
        [set_permissions(&self, perm: Permissions) -> Result<()>] [set_modified(&self, time: SystemTime) -> Result<()>]
        [lock(&self) -> Result<()>] [lock_shared(&self) -> Result<()>] [unlock(&self) -> Result<()>]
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
        [new() -> Self] [open<P: AsRef<Path>>(&self, path: P) -> Result<File>]
        [read(&mut self, read: bool) -> &mut Self] [write(&mut self, write: bool) -> &mut Self]
        [append(&mut self, append: bool) -> &mut Self] [truncate(&mut self, truncate: bool) -> &mut Self]
        [create(&mut self, create: bool) -> &mut Self] [create_new(&mut self, create_new: bool) -> &mut Self]
    }
}

#[derive(Clone, Debug)]
pub struct Metadata(());
impl Metadata {
    needs_os! {
        [file_type(&self) -> FileType] [is_dir(&self) -> bool] [is_file(&self) -> bool] [is_symlink(&self) -> bool]
        [len(&self) -> u64] [permissions(&self) -> Permissions]
        [modified(&self) -> Result<SystemTime>] [accessed(&self) -> Result<SystemTime>] [created(&self) -> Result<SystemTime>]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileType(());
impl FileType { needs_os! { [is_dir(&self) -> bool] [is_file(&self) -> bool] [is_symlink(&self) -> bool] } }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permissions(());
impl Permissions { needs_os! { [readonly(&self) -> bool] [set_readonly(&mut self, readonly: bool)] } }

#[derive(Debug)]
pub struct ReadDir(Resource);
os_iterators!([] ReadDir => Result<DirEntry>);

#[derive(Debug)]
pub struct DirEntry(Resource);
impl DirEntry {
    needs_os! { [path(&self) -> PathBuf] [file_name(&self) -> OsString] [metadata(&self) -> Result<Metadata>] [file_type(&self) -> Result<FileType>] }
}
