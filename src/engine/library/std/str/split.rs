//! Iteration over the matches of a pattern, and over the text between them.

use super::pattern::{DoubleEndedSearcher, Pattern, ReverseSearcher, Searcher, find, rfind};
use crate::fmt::Debug;
use crate::iter::count_down;

/// The part of a string that a search has not yet passed.
#[derive(Clone)]
struct Search<'a, S> {
    rest: &'a str,
    offset: usize,
    searcher: S,
    /// An empty match was just found at the edge of `rest`, and must not be found again.
    stuck: bool,
    finished: bool,
    /// Whether an empty last piece is left out.
    terminated: bool,
}

impl<'a, S: Searcher<'a>> Search<'a, S> {
    fn new(rest: &'a str, searcher: S, terminated: bool) -> Self {
        Search { rest, offset: 0, searcher, stuck: false, finished: false, terminated }
    }
    /// Passes the first match. Gives the text up to its end, and where it starts in that text.
    fn pass_first(&mut self) -> Option<(&'a str, usize)> {
        let (text, (start, end)) = (self.rest, find(self.rest, self.stuck as usize, &mut self.searcher)?);
        self.stuck = start == end;
        self.rest = text.part(end, text.len());
        self.offset += end;
        Some((text.part(0, end), start))
    }
    /// Passes the last match. Gives the match, and the text after it.
    fn pass_last(&mut self) -> Option<(&'a str, &'a str)> where S: ReverseSearcher<'a> {
        let (text, (start, end)) = (self.rest, rfind(self.rest, self.rest.len().checked_sub(self.stuck as usize)?, &mut self.searcher)?);
        self.stuck = start == end;
        self.rest = text.part(0, start);
        Some((text.part(start, end), text.part(end, text.len())))
    }
    fn next_match(&mut self) -> Option<(usize, &'a str)> {
        let (offset, (passed, start)) = (self.offset, self.pass_first()?);
        Some((offset + start, passed.part(start, passed.len())))
    }
    fn last_match(&mut self) -> Option<(usize, &'a str)> where S: ReverseSearcher<'a> {
        let found = self.pass_last()?.0;
        Some((self.offset + self.rest.len(), found))
    }
    fn finish(&mut self) -> Option<&'a str> {
        if crate::mem::replace(&mut self.finished, true) || (self.terminated && self.rest.is_empty()) { None } else { Some(self.rest) }
    }
    fn next_piece(&mut self, inclusive: bool) -> Option<&'a str> {
        if self.finished { return None; }
        let Some((passed, start)) = self.pass_first() else { return self.finish() };
        Some(if inclusive { passed } else { passed.part(0, start) })
    }
    fn last_piece(&mut self) -> Option<&'a str> where S: ReverseSearcher<'a> {
        if self.finished { return None; }
        let Some((_, piece)) = self.pass_last() else { return self.finish() };
        if crate::mem::take(&mut self.terminated) && piece.is_empty() { self.last_piece() } else { Some(piece) }
    }
    fn last_inclusive_piece(&mut self) -> Option<&'a str> where S: ReverseSearcher<'a> {
        let text = self.rest;
        if self.finished || text.is_empty() { return None; }
        let start = rfind(text, text.len() - 1, &mut self.searcher).map_or(0, |found| found.1);
        self.rest = text.part(0, start);
        Some(text.part(start, text.len()))
    }
}

// A name in brackets is the further trait that the searcher needs for the forward direction.
macro_rules! searches {
    ($($name:ident $method:ident [$($reverse:ident)?] ($($count:ident)?) $terminated:literal => $item:ty, |$it:ident| $next:expr $(, $next_back:expr)?;)*) => {$(
        pub struct $name<'a, P: Pattern> { search: Search<'a, P::Searcher<'a>>, $($count: usize)? }
        impl str {
            pub fn $method<P: Pattern>(&self, $($count: usize,)? pat: P) -> $name<'_, P> $(where for<'a> P::Searcher<'a>: $reverse<'a>)? {
                $name { search: Search::new(self, pat.into_searcher(self), $terminated), $($count)? }
            }
        }
        iterator! { ['a, P: Pattern $(<Searcher<'a>: $reverse<'a>>)?] $name<'a, P> => $item, |$it| $next; }
        double_ended! { $(['a, P: Pattern<Searcher<'a>: DoubleEndedSearcher<'a>>] $name<'a, P>, |$it| $next_back;)? }
        clone_struct! { ['a, P: Pattern<Searcher<'a>: Clone>] $name['a, P] { search $(, $count)? } }
        debug_struct! { ['a, P: Pattern<Searcher<'a>: Debug>] $name['a, P] {} }
    )*};
}
searches! {
    Split split [] () false => &'a str, |it| it.search.next_piece(false), it.search.last_piece();
    RSplit rsplit [ReverseSearcher] () false => &'a str, |it| it.search.last_piece(), it.search.next_piece(false);
    SplitTerminator split_terminator [] () true => &'a str, |it| it.search.next_piece(false), it.search.last_piece();
    RSplitTerminator rsplit_terminator [ReverseSearcher] () true => &'a str, |it| it.search.last_piece(), it.search.next_piece(false);
    SplitInclusive split_inclusive [] () true => &'a str, |it| it.search.next_piece(true), it.search.last_inclusive_piece();
    Matches matches [] () false => &'a str, |it| Some(it.search.next_match()?.1), Some(it.search.last_match()?.1);
    RMatches rmatches [ReverseSearcher] () false => &'a str, |it| Some(it.search.last_match()?.1), Some(it.search.next_match()?.1);
    MatchIndices match_indices [] () false => (usize, &'a str), |it| it.search.next_match(), it.search.last_match();
    RMatchIndices rmatch_indices [ReverseSearcher] () false => (usize, &'a str), |it| it.search.last_match(), it.search.next_match();
    SplitN splitn [] (n) false => &'a str, |it| if count_down(&mut it.n)? { it.search.finish() } else { it.search.next_piece(false) };
    RSplitN rsplitn [ReverseSearcher] (n) false => &'a str, |it| if count_down(&mut it.n)? { it.search.finish() } else { it.search.last_piece() };
}

#[derive(Clone, Debug)]
pub struct Lines<'a>(SplitInclusive<'a, char>);
impl str { pub fn lines(&self) -> Lines<'_> { Lines(self.split_inclusive('\n')) } }
fn without_line_end(line: &str) -> &str { match line.strip_suffix('\n') { Some(line) => line.strip_suffix('\r').unwrap_or(line), None => line } }
iterator! { ['a] Lines<'a> => &'a str, |it| it.0.next().map(without_line_end); }
double_ended! { ['a] Lines<'a>, |it| it.0.next_back().map(without_line_end); }

// In real std `SplitWhitespace` is invariant in its lifetime, like `Split`, and `SplitAsciiWhitespace` is not.
#[derive(Clone, Debug)]
pub struct SplitWhitespace<'a>(Split<'a, fn(char) -> bool>);
#[derive(Clone, Debug)]
pub struct SplitAsciiWhitespace<'a>(crate::slice::Split<'a, u8, fn(&u8) -> bool>);

impl str {
    pub fn split_whitespace(&self) -> SplitWhitespace<'_> { SplitWhitespace(self.split(char::is_whitespace as fn(char) -> bool)) }
    pub fn split_ascii_whitespace(&self) -> SplitAsciiWhitespace<'_> { SplitAsciiWhitespace(self.as_bytes().split(u8::is_ascii_whitespace as fn(&u8) -> bool)) }
}
iterator! {
    ['a] SplitWhitespace<'a> => &'a str, |it| it.0.find(|word| !word.is_empty());
    ['a] SplitAsciiWhitespace<'a> => &'a str, |it| Some(unsafe { super::from_utf8_unchecked(it.0.find(|word| !word.is_empty())?) });
}
double_ended! {
    ['a] SplitWhitespace<'a>, |it| it.0.rfind(|word| !word.is_empty());
    ['a] SplitAsciiWhitespace<'a>, |it| Some(unsafe { super::from_utf8_unchecked(it.0.rfind(|word| !word.is_empty())?) });
}
