//! Iteration over the matches of a pattern, and over the text between them.

use super::pattern::{OneChar, Pattern, find, rfind};
use crate::marker::PhantomData;

/// The part of a string that a search has not yet passed.
#[derive(Clone)]
struct Search<'a, P> {
    rest: &'a str,
    offset: usize,
    pattern: P,
    /// An empty match was just found at the edge of `rest`, and must not be found again.
    stuck: bool,
    finished: bool,
    /// Whether an empty last piece is left out.
    terminated: bool,
    /// In real std these iterators hold a projection of `P` and `'a`, which makes them invariant in both.
    invariant: PhantomData<fn(&'a (), P) -> (&'a (), P)>,
}

impl<'a, P: Pattern> Search<'a, P> {
    fn new(rest: &'a str, pattern: P, terminated: bool) -> Self {
        Search { rest, offset: 0, pattern, stuck: false, finished: false, terminated, invariant: PhantomData }
    }
    /// Passes the first match. Gives the text up to its end, and where it starts in that text.
    fn pass_first(&mut self) -> Option<(&'a str, usize)> {
        let (text, (start, end)) = (self.rest, find(self.rest, self.stuck as usize, &mut self.pattern)?);
        self.stuck = start == end;
        self.rest = text.part(end, text.len());
        self.offset += end;
        Some((text.part(0, end), start))
    }
    /// Passes the last match. Gives the match, and the text after it.
    fn pass_last(&mut self) -> Option<(&'a str, &'a str)> {
        let (text, (start, end)) = (self.rest, rfind(self.rest, self.rest.len().checked_sub(self.stuck as usize)?, &mut self.pattern)?);
        self.stuck = start == end;
        self.rest = text.part(0, start);
        Some((text.part(start, end), text.part(end, text.len())))
    }
    fn next_match(&mut self) -> Option<(usize, &'a str)> {
        let (offset, (passed, start)) = (self.offset, self.pass_first()?);
        Some((offset + start, passed.part(start, passed.len())))
    }
    fn last_match(&mut self) -> Option<(usize, &'a str)> {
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
    fn last_piece(&mut self) -> Option<&'a str> {
        if self.finished { return None; }
        let Some((_, piece)) = self.pass_last() else { return self.finish() };
        if crate::mem::take(&mut self.terminated) && piece.is_empty() { self.last_piece() } else { Some(piece) }
    }
    fn last_inclusive_piece(&mut self) -> Option<&'a str> {
        let text = self.rest;
        if self.finished || text.is_empty() { return None; }
        let start = rfind(text, text.len() - 1, &mut self.pattern).map_or(0, |found| found.1);
        self.rest = text.part(0, start);
        Some(text.part(start, text.len()))
    }
}

macro_rules! searches {
    ($($name:ident $method:ident $terminated:literal => $item:ty, |$search:ident| $next:expr, $next_back:expr;)*) => {$(
        pub struct $name<'a, P: Pattern> { search: Search<'a, P> }
        impl str { pub fn $method<P: Pattern>(&self, pat: P) -> $name<'_, P> { $name { search: Search::new(self, pat, $terminated) } } }
        iterator! { ['a, P: Pattern] $name<'a, P> => $item, |it| { let $search = &mut it.search; $next }; }
        double_ended! { ['a, P: Pattern + OneChar] $name<'a, P>, |it| { let $search = &mut it.search; $next_back }; }
        clone_struct! { ['a, P: Pattern + Clone] $name['a, P] { search } }
        debug_struct! { ['a, P: Pattern] $name['a, P] {} }
    )*};
}
searches! {
    Split split false => &'a str, |s| s.next_piece(false), s.last_piece();
    RSplit rsplit false => &'a str, |s| s.last_piece(), s.next_piece(false);
    SplitTerminator split_terminator true => &'a str, |s| s.next_piece(false), s.last_piece();
    RSplitTerminator rsplit_terminator true => &'a str, |s| s.last_piece(), s.next_piece(false);
    SplitInclusive split_inclusive true => &'a str, |s| s.next_piece(true), s.last_inclusive_piece();
    Matches matches false => &'a str, |s| Some(s.next_match()?.1), Some(s.last_match()?.1);
    RMatches rmatches false => &'a str, |s| Some(s.last_match()?.1), Some(s.next_match()?.1);
    MatchIndices match_indices false => (usize, &'a str), |s| s.next_match(), s.last_match();
    RMatchIndices rmatch_indices false => (usize, &'a str), |s| s.last_match(), s.next_match();
}

macro_rules! limited_splits {
    ($($name:ident $method:ident |$search:ident| $next:expr;)*) => {$(
        pub struct $name<'a, P: Pattern> { search: Search<'a, P>, count: usize }
        impl str { pub fn $method<P: Pattern>(&self, n: usize, pat: P) -> $name<'_, P> { $name { search: Search::new(self, pat, false), count: n } } }
        iterator! { ['a, P: Pattern] $name<'a, P> => &'a str, |it| {
            it.count = it.count.checked_sub(1)?;
            let $search = &mut it.search;
            if it.count == 0 { $search.finish() } else { $next }
        }; }
        clone_struct! { ['a, P: Pattern + Clone] $name['a, P] { search, count } }
        debug_struct! { ['a, P: Pattern] $name['a, P] {} }
    )*};
}
limited_splits!(SplitN splitn |s| s.next_piece(false); RSplitN rsplitn |s| s.last_piece(););

#[derive(Clone, Debug)]
pub struct Lines<'a>(SplitInclusive<'a, char>);
impl str { pub fn lines(&self) -> Lines<'_> { Lines(self.split_inclusive('\n')) } }
fn without_line_end(line: &str) -> &str { match line.strip_suffix('\n') { Some(line) => line.strip_suffix('\r').unwrap_or(line), None => line } }
iterator! { ['a] Lines<'a> => &'a str, |it| it.0.next().map(without_line_end); }
double_ended! { ['a] Lines<'a>, |it| it.0.next_back().map(without_line_end); }

macro_rules! words {
    ($($name:ident $method:ident $is_space:expr;)*) => {$(
        #[derive(Clone, Debug)]
        pub struct $name<'a>(Split<'a, fn(char) -> bool>);
        impl str { pub fn $method(&self) -> $name<'_> { $name(self.split::<fn(char) -> bool>($is_space)) } }
        iterator! { ['a] $name<'a> => &'a str, |it| it.0.find(|word| !word.is_empty()); }
        double_ended! { ['a] $name<'a>, |it| it.0.rfind(|word| !word.is_empty()); }
    )*};
}
words!(SplitWhitespace split_whitespace char::is_whitespace; SplitAsciiWhitespace split_ascii_whitespace |c| c.is_ascii_whitespace(););
