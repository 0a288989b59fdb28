//! Iteration over runs of a fixed length.

use super::span;
use crate::iter::exactly;

/// A reference to a slice, of either kind, from which a part can be cut for the whole of its lifetime.
pub(super) trait Cut: Sized {
    fn cut_front(&mut self, len: usize) -> Self;
    fn cut_back(&mut self, len: usize) -> Self;
}

macro_rules! cuts {
    ($([$($mutable:ident)?])*) => {$(
        impl<'a, T> Cut for &'a $($mutable)? [T] {
            fn cut_front(&mut self, len: usize) -> Self {
                let (front, back) = (span::<T>(&**self, 0, len), span::<T>(&**self, len, self.len()));
                unsafe { *self = &$($mutable)? *back; &$($mutable)? *front }
            }
            fn cut_back(&mut self, len: usize) -> Self {
                let front = self.cut_front(self.len() - len);
                crate::mem::replace(self, front)
            }
        }
    )*};
}
cuts!([] [mut]);

fn nonzero(size: usize) -> usize {
    assert!(size != 0, "chunk size must be non-zero");
    size
}

macro_rules! chunks {
    ($($name:ident $first:ident $last:ident [$($mutable:ident)?];)*) => {$(
        #[derive(Debug)]
        pub struct $name<'a, T: 'a> { v: &'a $($mutable)? [T], chunk_size: usize }
        iterator! {
            ['a, T] $name<'a, T> => &'a $($mutable)? [T],
            |it| if it.v.is_empty() { None } else { Some(it.v.$first(it.chunk_size.min(it.v.len()))) },
            exactly(it.v.len().div_ceil(it.chunk_size));
        }
        double_ended! { ['a, T] $name<'a, T>, |it| if it.v.is_empty() { None } else { Some(it.v.$last((it.v.len() - 1) % it.chunk_size + 1)) }; }
        impl<T> ExactSizeIterator for $name<'_, T> {}
    )*};
}
chunks! {
    Chunks cut_front cut_back [];
    ChunksMut cut_front cut_back [mut];
    RChunks cut_back cut_front [];
    RChunksMut cut_back cut_front [mut];
}

#[derive(Debug)]
pub struct ChunksExact<'a, T: 'a> { whole: Chunks<'a, T>, rem: &'a [T] }
#[derive(Debug)]
pub struct ChunksExactMut<'a, T: 'a> { whole: ChunksMut<'a, T>, rem: &'a mut [T] }
#[derive(Debug)]
pub struct Windows<'a, T: 'a> { v: &'a [T], size: usize }
#[derive(Debug)]
pub struct ArrayWindows<'a, T: 'a, const N: usize>(Windows<'a, T>);

impl<'a, T> ChunksExact<'a, T> { pub fn remainder(&self) -> &'a [T] { self.rem } }
impl<'a, T> ChunksExactMut<'a, T> { pub fn into_remainder(self) -> &'a mut [T] { self.rem } }
iterator! {
    ['a, T, const N: usize] ArrayWindows<'a, T, N> => &'a [T; N], |it| it.0.next()?.first_chunk(), it.0.size_hint();
    ['a, T] ChunksExact<'a, T> => &'a [T], |it| it.whole.next(), it.whole.size_hint();
    ['a, T] ChunksExactMut<'a, T> => &'a mut [T], |it| it.whole.next(), it.whole.size_hint();
    ['a, T] Windows<'a, T> => &'a [T], |it| {
        let window = it.v.get(..it.size)?;
        it.v.cut_front(1);
        Some(window)
    }, exactly(it.v.len().saturating_sub(it.size - 1));
}
double_ended! {
    ['a, T, const N: usize] ArrayWindows<'a, T, N>, |it| it.0.next_back()?.first_chunk();
    ['a, T] ChunksExact<'a, T>, |it| it.whole.next_back();
    ['a, T] ChunksExactMut<'a, T>, |it| it.whole.next_back();
    ['a, T] Windows<'a, T>, |it| {
        let window = it.v.get(it.v.len().checked_sub(it.size)?..);
        it.v.cut_back(1);
        window
    };
}
mark!(ExactSizeIterator: [T] ChunksExact<'_, T>, [T] ChunksExactMut<'_, T>, [T] Windows<'_, T>, [T, const N: usize] ArrayWindows<'_, T, N>);
impl<T, const N: usize> Clone for ArrayWindows<'_, T, N> { fn clone(&self) -> Self { ArrayWindows(self.0.clone()) } }
clone_struct! {
    ['a, T] Chunks['a, T] { v, chunk_size }
    ['a, T] RChunks['a, T] { v, chunk_size }
    ['a, T] ChunksExact['a, T] { whole, rem }
    ['a, T] Windows['a, T] { v, size }
}

impl<T> [T] {
    pub fn chunks(&self, chunk_size: usize) -> Chunks<'_, T> { Chunks { v: self, chunk_size: nonzero(chunk_size) } }
    pub fn chunks_mut(&mut self, chunk_size: usize) -> ChunksMut<'_, T> { ChunksMut { v: self, chunk_size: nonzero(chunk_size) } }
    pub fn rchunks(&self, chunk_size: usize) -> RChunks<'_, T> { RChunks { v: self, chunk_size: nonzero(chunk_size) } }
    pub fn rchunks_mut(&mut self, chunk_size: usize) -> RChunksMut<'_, T> { RChunksMut { v: self, chunk_size: nonzero(chunk_size) } }
    pub fn chunks_exact(&self, chunk_size: usize) -> ChunksExact<'_, T> {
        let (whole, rem) = self.split_at(self.len() - self.len() % nonzero(chunk_size));
        ChunksExact { whole: whole.chunks(chunk_size), rem }
    }
    pub fn chunks_exact_mut(&mut self, chunk_size: usize) -> ChunksExactMut<'_, T> {
        let (whole, rem) = self.split_at_mut(self.len() - self.len() % nonzero(chunk_size));
        ChunksExactMut { whole: whole.chunks_mut(chunk_size), rem }
    }
    pub fn array_windows<const N: usize>(&self) -> ArrayWindows<'_, T, N> { ArrayWindows(self.windows(N)) }
    pub fn windows(&self, size: usize) -> Windows<'_, T> {
        assert!(size != 0, "window size must be non-zero");
        Windows { v: self, size }
    }
}
