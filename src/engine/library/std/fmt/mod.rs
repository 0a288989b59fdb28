//! Formatting.

mod builders;
mod numbers;
#[unstable]
pub mod rt;
mod values;

pub use self::builders::{DebugList, DebugMap, DebugSet, DebugStruct, DebugTuple, FromFn, from_fn};
use self::rt::{Argument, Count, Piece, Spec};

pub type Result = crate::result::Result<(), Error>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Error;
display_text!(Error => "an error occurred when formatting an argument");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment { Left, Right, Center }

macro_rules! formatting_traits {
    ($($name:ident)*) => {$(
        pub trait $name { fn fmt(&self, f: &mut Formatter<'_>) -> Result; }
    )*};
}
formatting_traits!(Debug Display Binary Octal LowerHex UpperHex LowerExp UpperExp Pointer);

pub trait Write {
    fn write_str(&mut self, s: &str) -> Result;
    fn write_char(&mut self, c: char) -> Result { self.write_str(c.encode_utf8(&mut [0; 4])) }
    fn write_fmt(&mut self, args: Arguments<'_>) -> Result { write(&mut &mut *self, args) }
}
impl<W: Write + ?Sized> Write for &mut W {
    fn write_str(&mut self, s: &str) -> Result { W::write_str(&mut **self, s) }
    fn write_char(&mut self, c: char) -> Result { W::write_char(&mut **self, c) }
    fn write_fmt(&mut self, args: Arguments<'_>) -> Result { W::write_fmt(&mut **self, args) }
}

#[derive(Clone, Copy)]
pub struct Arguments<'a> {
    /// The whole text, where there are no pieces.
    text: Option<&'static str>,
    pieces: &'a [Piece],
    values: &'a [Argument<'a>],
    ends_line: bool,
}

impl<'a> Arguments<'a> {
    pub const fn as_str(&self) -> Option<&'static str> { if self.ends_line { None } else { self.text } }
}
impl Display for Arguments<'_> { fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.write_fmt(*self) } }
impl Debug for Arguments<'_> { fn fmt(&self, f: &mut Formatter<'_>) -> Result { f.write_fmt(*self) } }

pub fn write(output: &mut dyn Write, args: Arguments<'_>) -> Result {
    if let Some(text) = args.text { output.write_str(text)?; }
    let mut pieces = args.pieces;
    while let [piece, rest @ ..] = pieces {
        match *piece {
            Piece::Text(text) => output.write_str(text)?,
            Piece::Value(index, mut spec) => {
                if let Count::Argument(index) = spec.width { spec.width = args.values[index].as_count(); }
                if let Count::Argument(index) = spec.precision { spec.precision = args.values[index].as_count(); }
                args.values[index].write(&mut Formatter { spec, output: &mut *output })?
            }
        }
        pieces = rest;
    }
    if args.ends_line { output.write_str("\n") } else { Ok(()) }
}

pub fn format(args: Arguments<'_>) -> String {
    let mut text = String::new();
    write(&mut text, args).expect("a formatting trait implementation returned an error");
    text
}

pub struct Formatter<'a> { spec: Spec, output: &'a mut (dyn Write + 'a) }

impl<'a> Formatter<'a> {
    pub fn write_str(&mut self, data: &str) -> Result { self.output.write_str(data) }
    pub fn write_fmt(&mut self, fmt: Arguments<'_>) -> Result { write(self.output, fmt) }
    pub fn fill(&self) -> char { self.spec.fill }
    pub fn align(&self) -> Option<Alignment> { self.spec.align }
    pub fn width(&self) -> Option<usize> { self.spec.width.value() }
    pub fn precision(&self) -> Option<usize> { self.spec.precision.value() }
    pub fn sign_plus(&self) -> bool { self.spec.plus }
    pub fn sign_minus(&self) -> bool { false }
    pub fn alternate(&self) -> bool { self.spec.alternate }
    pub fn sign_aware_zero_pad(&self) -> bool { self.spec.zero }

    pub fn pad(&mut self, s: &str) -> Result {
        if let (Count::Implied, Count::Implied) = (self.spec.width, self.spec.precision) { return self.output.write_str(s); }
        let text = match self.precision().and_then(|limit| s.char_indices().nth(limit)) { Some((end, _)) => &s[..end], None => s };
        self.write_aligned(&[text], Alignment::Left)
    }
    pub fn pad_integral(&mut self, is_nonnegative: bool, prefix: &str, buf: &str) -> Result {
        if let (true, Spec { plus: false, alternate: false, width: Count::Implied, .. }) = (is_nonnegative, self.spec) { return self.output.write_str(buf); }
        let sign = if !is_nonnegative { "-" } else if self.spec.plus { "+" } else { "" };
        self.write_number(sign, if self.spec.alternate { prefix } else { "" }, buf)
    }

    fn write_number(&mut self, sign: &str, prefix: &str, digits: &str) -> Result {
        if !self.spec.zero { return self.write_aligned(&[sign, prefix, digits], Alignment::Right); }
        self.write_all(&[sign, prefix])?;
        self.write_repeated('0', self.padding(&[sign, prefix, digits]))?;
        self.write_str(digits)
    }
    fn write_aligned(&mut self, parts: &[&str], default: Alignment) -> Result {
        let padding = self.padding(parts);
        if padding == 0 { return self.write_all(parts); }
        let before = match self.spec.align.unwrap_or(default) { Alignment::Left => 0, Alignment::Center => padding / 2, Alignment::Right => padding };
        self.write_repeated(self.spec.fill, before)?;
        self.write_all(parts)?;
        self.write_repeated(self.spec.fill, padding - before)
    }
    fn padding(&self, parts: &[&str]) -> usize {
        let Count::Is(mut left) = self.spec.width else { return 0 };
        for part in parts {
            for _ in part.chars() { if left == 0 { return 0; } left -= 1; }
        }
        left
    }
    fn write_all(&mut self, mut parts: &[&str]) -> Result {
        while let [part, rest @ ..] = parts {
            if !part.is_empty() { self.output.write_str(part)?; }
            parts = rest;
        }
        Ok(())
    }
    fn write_repeated(&mut self, c: char, count: usize) -> Result {
        let mut buffer = [0; 4];
        let text = c.encode_utf8(&mut buffer);
        for _ in 0..count { self.output.write_str(text)?; }
        Ok(())
    }
}

impl Write for Formatter<'_> {
    fn write_str(&mut self, s: &str) -> Result { self.output.write_str(s) }
    fn write_char(&mut self, c: char) -> Result { self.output.write_char(c) }
}
