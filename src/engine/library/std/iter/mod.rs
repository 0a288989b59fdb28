//! Iteration.

mod closure_adapters;
mod collect;
mod iterator;
mod plain_adapters;
mod range;
mod sources;

pub use self::closure_adapters::{Filter, FilterMap, FlatMap, Flatten, Inspect, Map, MapWhile, Scan, SkipWhile, TakeWhile};
pub use self::collect::{Extend, FromIterator, IntoIterator, Product, Sum};
pub use self::iterator::{DoubleEndedIterator, ExactSizeIterator, FusedIterator, Iterator};
pub use self::plain_adapters::{Chain, Cloned, Copied, Cycle, Enumerate, Fuse, Peekable, Rev, Skip, StepBy, Take, Zip};
pub use self::range::Step;
pub use self::sources::*;

/// The size hint of an iterator that knows its length.
pub(crate) const fn exactly(len: usize) -> (usize, Option<usize>) { (len, Some(len)) }

/// Uses up one of the pieces that a `splitn` may yield, and tells whether it is the last.
pub(crate) fn count_down(left: &mut usize) -> Option<bool> {
    *left = left.checked_sub(1)?;
    Some(*left == 0)
}
