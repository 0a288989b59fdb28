//! Paths, as on Unix.

mod components;

pub use self::components::{Ancestors, Component, Components, Iter, PrefixComponent};

use crate::borrow::Cow;
use crate::cmp::Ordering;
use crate::convert::Infallible;
use crate::ffi::{OsStr, OsString};
use crate::fmt::{self, Debug, Formatter};
use crate::fs::{Metadata, ReadDir};
use crate::hash::{Hash, Hasher};
use crate::io;
use crate::ops::Deref;

pub const MAIN_SEPARATOR: char = '/';
pub const MAIN_SEPARATOR_STR: &str = "/";
pub fn is_separator(c: char) -> bool { c == '/' }
needs_os!([fn absolute<P: AsRef<Path>>(path: P) -> io::Result<PathBuf>]);

#[repr(transparent)]
pub struct Path(str);
#[derive(Clone, Default)]
pub struct PathBuf(String);

fn stem_and_extension(path: &Path) -> Option<(&OsStr, Option<&OsStr>)> {
    let name = path.file_name()?;
    match name.0.rsplit_once('.') {
        Some((stem, extension)) if !stem.is_empty() => Some((OsStr::new(stem), Some(OsStr::new(extension)))),
        _ => Some((name, None)),
    }
}

impl Path {
    pub fn new<S: AsRef<OsStr> + ?Sized>(s: &S) -> &Path { unsafe { &*(&s.as_ref().0 as *const str as *const Path) } }
    pub fn as_os_str(&self) -> &OsStr { OsStr::new(&self.0) }
    pub fn to_str(&self) -> Option<&str> { Some(&self.0) }
    pub fn to_string_lossy(&self) -> Cow<'_, str> { Cow::Borrowed(&self.0) }
    pub fn to_path_buf(&self) -> PathBuf { PathBuf(String::from(&self.0)) }
    pub fn into_path_buf(self: Box<Path>) -> PathBuf { self.to_path_buf() }
    pub fn display(&self) -> Display<'_> { Display(&self.0) }
    pub fn has_root(&self) -> bool { self.0.starts_with('/') }
    pub fn is_absolute(&self) -> bool { self.has_root() }
    pub fn is_relative(&self) -> bool { !self.has_root() }

    pub fn components(&self) -> Components<'_> { Components::new(&self.0) }
    pub fn iter(&self) -> Iter<'_> { Iter(self.components()) }
    pub fn ancestors(&self) -> Ancestors<'_> { Ancestors { next: Some(self) } }
    pub fn parent(&self) -> Option<&Path> {
        let mut parts = self.components();
        if let Component::RootDir = parts.next_back()? { None } else { Some(parts.as_path()) }
    }
    pub fn file_name(&self) -> Option<&OsStr> { if let Component::Normal(name) = self.components().next_back()? { Some(name) } else { None } }
    pub fn file_stem(&self) -> Option<&OsStr> { Some(stem_and_extension(self)?.0) }
    pub fn extension(&self) -> Option<&OsStr> { stem_and_extension(self)?.1 }
    pub fn strip_prefix<P: AsRef<Path>>(&self, base: P) -> Result<&Path, StripPrefixError> {
        let mut parts = self.components();
        if base.as_ref().components().all(|part| parts.next() == Some(part)) { Ok(parts.as_path()) } else { Err(StripPrefixError(())) }
    }
    pub fn starts_with<P: AsRef<Path>>(&self, base: P) -> bool { self.strip_prefix(base).is_ok() }
    pub fn ends_with<P: AsRef<Path>>(&self, child: P) -> bool {
        let mut parts = self.components();
        child.as_ref().components().rev().all(|part| parts.next_back() == Some(part))
    }
    pub fn join<P: AsRef<Path>>(&self, path: P) -> PathBuf { changed(self, |copy| copy.push(path)) }
    pub fn with_file_name<S: AsRef<OsStr>>(&self, file_name: S) -> PathBuf { changed(self, |copy| copy.set_file_name(file_name)) }
    pub fn with_extension<S: AsRef<OsStr>>(&self, extension: S) -> PathBuf { changed(self, |copy| { copy.set_extension(extension); }) }
    pub fn with_added_extension<S: AsRef<OsStr>>(&self, extension: S) -> PathBuf { changed(self, |copy| { copy.add_extension(extension); }) }

    needs_os! {
        [fn exists(&self) -> bool] [fn try_exists(&self) -> io::Result<bool>] [fn is_file(&self) -> bool] [fn is_dir(&self) -> bool] [fn is_symlink(&self) -> bool]
        [fn metadata(&self) -> io::Result<Metadata>] [fn symlink_metadata(&self) -> io::Result<Metadata>] [fn read_dir(&self) -> io::Result<ReadDir>]
        [fn canonicalize(&self) -> io::Result<PathBuf>] [fn read_link(&self) -> io::Result<PathBuf>]
    }
}

fn changed(path: &Path, change: impl FnOnce(&mut PathBuf)) -> PathBuf {
    let mut copy = path.to_path_buf();
    change(&mut copy);
    copy
}

impl PathBuf {
    pub const fn new() -> PathBuf { PathBuf(String::new()) }
    pub fn with_capacity(capacity: usize) -> PathBuf { PathBuf(String::with_capacity(capacity)) }
    pub fn as_path(&self) -> &Path { self }
    pub fn into_os_string(self) -> OsString { OsString(self.0) }
    pub fn into_boxed_path(self) -> Box<Path> { unsafe { Box::from_raw(Box::into_raw(self.0.into_boxed_str()) as *mut Path) } }
    pub fn clear(&mut self) { self.0.clear() }
    pub fn push<P: AsRef<Path>>(&mut self, path: P) {
        let path = path.as_ref();
        if path.has_root() { self.clear() } else if !self.0.is_empty() && !self.0.ends_with('/') { self.0.push('/') }
        self.0.push_str(&path.0)
    }
    pub fn pop(&mut self) -> bool { self.parent().map(|parent| parent.0.len()).map(|len| self.0.truncate(len)).is_some() }
    pub fn add_extension<S: AsRef<OsStr>>(&mut self, extension: S) -> bool {
        let Some(name) = self.file_name() else { return false };
        if !extension.as_ref().is_empty() { self.set_file_name(format!("{}.{}", &name.0, &extension.as_ref().0)) }
        true
    }
    pub fn set_file_name<S: AsRef<OsStr>>(&mut self, file_name: S) {
        if self.file_name().is_some() { self.pop(); }
        self.push(file_name.as_ref())
    }
    pub fn set_extension<S: AsRef<OsStr>>(&mut self, extension: S) -> bool {
        let Some((_, old)) = stem_and_extension(self) else { return false };
        let end = self.components().as_path().0.len() - old.map_or(0, |old| old.len() + 1);
        self.0.truncate(end);
        if !extension.as_ref().is_empty() { self.0.push('.') }
        self.0.push_str(&extension.as_ref().0);
        true
    }
}

pub struct Display<'a>(&'a str);
impl fmt::Display for Display<'_> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.pad(self.0) } }
impl Debug for Display<'_> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(self.0, f) } }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StripPrefixError(());
display_text!(StripPrefixError => "prefix not found");
impl crate::error::Error for StripPrefixError {}

owned_and_borrowed!(PathBuf Path);
compare_as! {
    Path: PathBuf, Path; PathBuf, &Path; Cow<'_, Path>, Path; Cow<'_, Path>, &Path; Cow<'_, Path>, PathBuf;
    Path, OsStr; Path, &OsStr; Path, OsString; &Path, OsStr; &Path, OsString; PathBuf, OsStr; PathBuf, &OsStr; PathBuf, OsString;
    Cow<'_, Path>, OsStr; Cow<'_, Path>, &OsStr; Cow<'_, Path>, OsString; Path, Cow<'_, OsStr>; &Path, Cow<'_, OsStr>; PathBuf, Cow<'_, OsStr>;
    Path, str; Path, String; PathBuf, str; PathBuf, String;
}
impl Deref for PathBuf { type Target = Path; fn deref(&self) -> &Path { Path::new(&self.0) } }
impl ToOwned for Path { type Owned = PathBuf; fn to_owned(&self) -> PathBuf { self.to_path_buf() } }
impl Debug for Path { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { Debug::fmt(&self.0, f) } }
impl PartialEq for Path { fn eq(&self, other: &Path) -> bool { self.components() == other.components() } }
impl Eq for Path {}
impl PartialOrd for Path { fn partial_cmp(&self, other: &Path) -> Option<Ordering> { Some(Ord::cmp(self, other)) } }
impl Ord for Path { fn cmp(&self, other: &Path) -> Ordering { Iterator::cmp(self.components(), other.components()) } }
impl Hash for Path { fn hash<H: Hasher>(&self, state: &mut H) { for part in self { part.hash(state) } } }

macro_rules! as_path {
    ($($type:ty),*) => { $(impl AsRef<Path> for $type { fn as_ref(&self) -> &Path { Path::new(self) } })* };
}
as_path!(str, String, OsStr, OsString, Cow<'_, OsStr>, Component<'_>, Components<'_>, Iter<'_>);
impl AsRef<OsStr> for Path { fn as_ref(&self) -> &OsStr { self.as_os_str() } }
impl AsRef<OsStr> for PathBuf { fn as_ref(&self) -> &OsStr { self.as_os_str() } }
impl<T: AsRef<OsStr> + ?Sized> From<&T> for PathBuf { fn from(text: &T) -> Self { Path::new(text).to_path_buf() } }
impl From<String> for PathBuf { fn from(text: String) -> Self { PathBuf(text) } }
impl From<OsString> for PathBuf { fn from(text: OsString) -> Self { PathBuf(text.0) } }
impl From<PathBuf> for OsString { fn from(path: PathBuf) -> Self { path.into_os_string() } }
impl From<PathBuf> for Box<Path> { fn from(path: PathBuf) -> Self { path.into_boxed_path() } }
impl crate::str::FromStr for PathBuf { type Err = Infallible; fn from_str(s: &str) -> Result<Self, Infallible> { Ok(PathBuf::from(s)) } }
impl<P: AsRef<Path>> Extend<P> for PathBuf { fn extend<I: IntoIterator<Item = P>>(&mut self, iter: I) { for part in iter { self.push(part) } } }
impl<P: AsRef<Path>> FromIterator<P> for PathBuf {
    fn from_iter<I: IntoIterator<Item = P>>(iter: I) -> Self { changed(Path::new(""), |path| path.extend(iter)) }
}
into_iterator! {
    ['a] &'a Path => &'a OsStr, Iter<'a>, |path| path.iter();
    ['a] &'a PathBuf => &'a OsStr, Iter<'a>, |path| path.iter();
}
