//! What can be searched for in a string.

pub trait Pattern: Sized {
    /// The length of a match at the start of `text`.
    fn prefix_len(&mut self, text: &str) -> Option<usize>;
    /// The length of a match at the end of `text`.
    fn suffix_len(&mut self, text: &str) -> Option<usize>;
}

/// A pattern that matches single characters, and so finds the same matches from either end.
pub trait OneChar {}

macro_rules! characters {
    ($([$($generics:tt)*] $type:ty => |$pattern:ident, $c:ident| $test:expr;)*) => {$(
        impl<$($generics)*> OneChar for $type {}
        impl<$($generics)*> Pattern for $type {
            fn prefix_len(&mut self, text: &str) -> Option<usize> { let ($pattern, $c) = (self, text.chars().next()?); if $test { Some($c.len_utf8()) } else { None } }
            fn suffix_len(&mut self, text: &str) -> Option<usize> { let ($pattern, $c) = (self, text.chars().next_back()?); if $test { Some($c.len_utf8()) } else { None } }
        }
    )*};
}
characters! {
    [] char => |wanted, c| *wanted == c;
    [F: FnMut(char) -> bool] F => |test, c| test(c);
    ['b] &'b [char] => |set, c| set.contains(&c);
    [const N: usize] [char; N] => |set, c| set.contains(&c);
    ['b, const N: usize] &'b [char; N] => |set, c| set.contains(&c);
}

macro_rules! strings {
    ($($type:ty),*) => {$(
        impl Pattern for $type {
            fn prefix_len(&mut self, text: &str) -> Option<usize> { text.as_bytes().starts_with(self.as_bytes()).then_some(self.len()) }
            fn suffix_len(&mut self, text: &str) -> Option<usize> { text.as_bytes().ends_with(self.as_bytes()).then_some(self.len()) }
        }
    )*};
}
strings!(&str, &&str, &String);

/// The bounds of the first match that starts at or after `start`.
pub(super) fn find<P: Pattern>(text: &str, mut start: usize, pattern: &mut P) -> Option<(usize, usize)> {
    let end = text.len();
    while start <= end {
        if text.is_char_boundary(start) {
            if let Some(len) = pattern.prefix_len(text.part(start, end)) { return Some((start, start + len)); }
        }
        start += 1;
    }
    None
}

/// The bounds of the last match that ends at or before `end`.
pub(super) fn rfind<P: Pattern>(text: &str, mut end: usize, pattern: &mut P) -> Option<(usize, usize)> {
    loop {
        if text.is_char_boundary(end) {
            if let Some(len) = pattern.suffix_len(text.part(0, end)) { return Some((end - len, end)); }
        }
        end = end.checked_sub(1)?;
    }
}
