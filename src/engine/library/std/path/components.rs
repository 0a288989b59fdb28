//! The parts of a path.

use super::Path;
use crate::ffi::OsStr;
use crate::fmt::{self, Debug, Formatter};
use crate::iter::FusedIterator;

/// A Windows drive or share. No path here has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PrefixComponent<'a>(&'a OsStr);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Component<'a> { Prefix(PrefixComponent<'a>), RootDir, CurDir, ParentDir, Normal(&'a OsStr) }

impl<'a> Component<'a> {
    pub fn as_os_str(self) -> &'a OsStr {
        match self {
            Component::Prefix(PrefixComponent(text)) | Component::Normal(text) => text,
            Component::RootDir => OsStr::new("/"),
            Component::CurDir => OsStr::new("."),
            Component::ParentDir => OsStr::new(".."),
        }
    }
}

fn component(text: &str) -> Component<'_> {
    match text { "/" => Component::RootDir, "." => Component::CurDir, ".." => Component::ParentDir, _ => Component::Normal(OsStr::new(text)) }
}

/// The text that is left, with no separator or `.` at an end unless it starts the path.
#[derive(Clone)]
pub struct Components<'a>(&'a str);

impl<'a> Components<'a> {
    pub(super) fn new(mut text: &'a str) -> Components<'a> {
        while text.len() > 1 && (text.ends_with('/') || text.ends_with("/.")) { text = &text[..text.len() - 1] }
        Components(text)
    }
    pub fn as_path(&self) -> &'a Path { Path::new(self.0) }
}
impl<'a> Iterator for Components<'a> {
    type Item = Component<'a>;
    fn next(&mut self) -> Option<Component<'a>> {
        if self.0.is_empty() { return None; }
        let (first, mut rest) = self.0.split_at(self.0.find('/').unwrap_or(self.0.len()).max(1));
        while rest.starts_with('/') || rest.starts_with("./") { rest = &rest[1..] }
        self.0 = rest;
        Some(component(first))
    }
}
impl<'a> DoubleEndedIterator for Components<'a> {
    fn next_back(&mut self) -> Option<Component<'a>> {
        if self.0.len() <= 1 { return self.next(); }
        let (rest, last) = self.0.split_at(self.0.rfind('/').map_or(0, |slash| slash + 1));
        *self = Components::new(rest);
        Some(component(last))
    }
}
impl<'a> PartialEq for Components<'a> { fn eq(&self, other: &Self) -> bool { Iterator::eq(self.clone(), other.clone()) } }
impl Eq for Components<'_> {}

#[derive(Clone)]
pub struct Iter<'a>(pub(super) Components<'a>);
impl<'a> Iter<'a> { pub fn as_path(&self) -> &'a Path { self.0.as_path() } }
impl<'a> Iterator for Iter<'a> { type Item = &'a OsStr; fn next(&mut self) -> Option<&'a OsStr> { Some(self.0.next()?.as_os_str()) } }
impl<'a> DoubleEndedIterator for Iter<'a> { fn next_back(&mut self) -> Option<&'a OsStr> { Some(self.0.next_back()?.as_os_str()) } }

#[derive(Clone, Copy, Debug)]
pub struct Ancestors<'a> { pub(super) next: Option<&'a Path> }
impl<'a> Iterator for Ancestors<'a> {
    type Item = &'a Path;
    fn next(&mut self) -> Option<&'a Path> {
        let path = self.next?;
        self.next = path.parent();
        Some(path)
    }
}

mark!(FusedIterator: [] Components<'_>, [] Iter<'_>, [] Ancestors<'_>);
impl Debug for Components<'_> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("Components").field(&Vec::from_iter(self.clone())).finish() } }
impl Debug for Iter<'_> { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.debug_tuple("Iter").field(&Vec::from_iter(self.clone())).finish() } }
impl AsRef<OsStr> for Component<'_> { fn as_ref(&self) -> &OsStr { self.as_os_str() } }
impl AsRef<OsStr> for Components<'_> { fn as_ref(&self) -> &OsStr { OsStr::new(self.0) } }
impl AsRef<OsStr> for Iter<'_> { fn as_ref(&self) -> &OsStr { OsStr::new(&self.0) } }
