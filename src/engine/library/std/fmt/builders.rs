//! The helpers of `Debug` impls.

use super::{Debug, Display, Formatter, Result, Write};

/// Indents every line that passes through it.
struct Indented<'a> { output: &'a mut dyn Write, at_line_start: bool }

impl Write for Indented<'_> {
    fn write_str(&mut self, s: &str) -> Result {
        for line in s.split_inclusive('\n') {
            if self.at_line_start { self.output.write_str("    ")?; }
            self.at_line_start = line.ends_with('\n');
            self.output.write_str(line)?;
        }
        Ok(())
    }
}

/// A bracketed list being written, on one line or, for `{:#?}`, with one entry a line.
struct Entries<'a, 'b: 'a> { f: &'a mut Formatter<'b>, result: Result, count: usize }

impl<'a, 'b: 'a> Entries<'a, 'b> {
    fn new(f: &'a mut Formatter<'b>, start: &str) -> Self { Entries { result: f.write_str(start), f, count: 0 } }
    fn text(&mut self, text: &str) { if self.result.is_ok() { self.result = self.f.write_str(text); } }
    fn nested(&mut self, at_line_start: bool, write: impl FnOnce(&mut Formatter<'_>) -> Result) {
        if self.result.is_err() { return; }
        self.result = if self.f.alternate() {
            write(&mut Formatter { spec: self.f.spec, output: &mut Indented { output: &mut *self.f.output, at_line_start } })
        } else {
            write(self.f)
        };
    }
    /// Writes what comes before an entry: before the first, `open` or, for `{:#?}`, `open_line`.
    fn separate(&mut self, open: &str, open_line: &str) {
        self.text(match (self.count, self.f.alternate()) { (0, false) => open, (0, true) => open_line, (_, false) => ", ", (_, true) => ",\n" });
        self.count += 1;
    }
    fn value(&mut self, at_line_start: bool, value: &dyn Debug) { self.nested(at_line_start, |f| value.fmt(f)) }
    fn close(&mut self, close: &str) -> Result {
        if self.count > 0 && self.f.alternate() { self.text(",\n"); }
        self.text(close);
        self.result
    }
    fn close_with_dots(&mut self, open: &str, close: &str) -> Result {
        let on_own_line = self.count > 0 && self.f.alternate();
        self.text(if on_own_line { ",\n    ..\n" } else if self.count > 0 { ", " } else { open });
        if !on_own_line { self.text(".."); }
        self.text(if on_own_line { close.trim_start() } else { close });
        self.result
    }
}

pub struct DebugStruct<'a, 'b: 'a>(Entries<'a, 'b>);
pub struct DebugTuple<'a, 'b: 'a> { entries: Entries<'a, 'b>, unnamed: bool }
pub struct DebugList<'a, 'b: 'a>(Entries<'a, 'b>);
pub struct DebugSet<'a, 'b: 'a>(Entries<'a, 'b>);
pub struct DebugMap<'a, 'b: 'a>(Entries<'a, 'b>);

impl<'a> Formatter<'a> {
    pub fn debug_struct<'b>(&'b mut self, name: &str) -> DebugStruct<'b, 'a> { DebugStruct(Entries::new(self, name)) }
    pub fn debug_tuple<'b>(&'b mut self, name: &str) -> DebugTuple<'b, 'a> { DebugTuple { entries: Entries::new(self, name), unnamed: name.is_empty() } }
    pub fn debug_list<'b>(&'b mut self) -> DebugList<'b, 'a> { DebugList(Entries::new(self, "[")) }
    pub fn debug_set<'b>(&'b mut self) -> DebugSet<'b, 'a> { DebugSet(Entries::new(self, "{")) }
    pub fn debug_map<'b>(&'b mut self) -> DebugMap<'b, 'a> { DebugMap(Entries::new(self, "{")) }
}

impl<'a, 'b: 'a> DebugStruct<'a, 'b> {
    pub fn field(&mut self, name: &str, value: &dyn Debug) -> &mut Self {
        self.0.separate(" { ", " {\n");
        self.0.nested(true, |f| f.write_all(&[name, ": "]));
        self.0.value(false, value);
        self
    }
    pub fn finish(&mut self) -> Result { self.0.close(if self.0.count == 0 { "" } else if self.0.f.alternate() { "}" } else { " }" }) }
    pub fn finish_non_exhaustive(&mut self) -> Result { self.0.close_with_dots(" { ", " }") }
}

impl<'a, 'b: 'a> DebugTuple<'a, 'b> {
    pub fn field(&mut self, value: &dyn Debug) -> &mut Self {
        self.entries.separate("(", "(\n");
        self.entries.value(true, value);
        self
    }
    pub fn finish(&mut self) -> Result {
        self.entries.close(match self.entries.count { 0 => "", 1 if self.unnamed && !self.entries.f.alternate() => ",)", _ => ")" })
    }
    pub fn finish_non_exhaustive(&mut self) -> Result { self.entries.close_with_dots("(", ")") }
}

macro_rules! sequences {
    ($($name:ident $close:literal)*) => {$(
        impl<'a, 'b: 'a> $name<'a, 'b> {
            pub fn entry(&mut self, entry: &dyn Debug) -> &mut Self {
                self.0.separate("", "\n");
                self.0.value(true, entry);
                self
            }
            pub fn entries<D: Debug, I: IntoIterator<Item = D>>(&mut self, entries: I) -> &mut Self {
                for entry in entries { self.entry(&entry); }
                self
            }
            pub fn finish(&mut self) -> Result { self.0.close($close) }
            pub fn finish_non_exhaustive(&mut self) -> Result { self.0.close_with_dots("", $close) }
        }
    )*};
}
sequences!(DebugList "]" DebugSet "}");

impl<'a, 'b: 'a> DebugMap<'a, 'b> {
    pub fn key(&mut self, key: &dyn Debug) -> &mut Self {
        self.0.separate("", "\n");
        self.0.value(true, key);
        self.0.text(": ");
        self
    }
    pub fn value(&mut self, value: &dyn Debug) -> &mut Self {
        self.0.value(false, value);
        self
    }
    pub fn entry(&mut self, key: &dyn Debug, value: &dyn Debug) -> &mut Self { self.key(key).value(value) }
    pub fn entries<K: Debug, V: Debug, I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) -> &mut Self {
        for (key, value) in entries { self.entry(&key, &value); }
        self
    }
    pub fn finish(&mut self) -> Result { self.0.close("}") }
    pub fn finish_non_exhaustive(&mut self) -> Result { self.0.close_with_dots("", "}") }
}

pub struct FromFn<F>(F);
pub const fn from_fn<F: Fn(&mut Formatter<'_>) -> Result>(f: F) -> FromFn<F> { FromFn(f) }
impl<F: Fn(&mut Formatter<'_>) -> Result> Debug for FromFn<F> { fn fmt(&self, f: &mut Formatter<'_>) -> Result { (self.0)(f) } }
impl<F: Fn(&mut Formatter<'_>) -> Result> Display for FromFn<F> { fn fmt(&self, f: &mut Formatter<'_>) -> Result { (self.0)(f) } }
