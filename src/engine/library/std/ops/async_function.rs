//! The traits of async closures.

use crate::future::Future;
use crate::marker::PhantomData;
use crate::pin::Pin;
use crate::task::{Context, Poll};

pub trait AsyncFnOnce<Args> {
    #[unstable]
    type CallOnceFuture: Future<Output = Self::Output>;
    type Output;
    #[unstable]
    fn async_call_once(self, args: Args) -> Self::CallOnceFuture;
}

pub trait AsyncFnMut<Args>: AsyncFnOnce<Args> {
    #[unstable]
    type CallRefFuture<'a>: Future<Output = Self::Output> where Self: 'a;
    #[unstable]
    fn async_call_mut(&mut self, args: Args) -> Self::CallRefFuture<'_>;
}

pub trait AsyncFn<Args>: AsyncFnMut<Args> {
    #[unstable]
    fn async_call(&self, args: Args) -> Self::CallRefFuture<'_>;
}

/// The future of a call to an async closure. `F` is the closure, or a reference to it.
#[unstable]
pub struct AsyncCall<F, Args, Output>(F, Args, PhantomData<fn() -> Output>, Locals);
/// Stands for the locals of a suspended call, so that the future always needs a drop.
struct Locals;
impl Drop for Locals { fn drop(&mut self) {} }
impl<F, Args, Output> !Unpin for AsyncCall<F, Args, Output> {}
impl<F, Args, Output> Future for AsyncCall<F, Args, Output> {
    type Output = Output;
    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Output> { crate::intrinsics::poll_async_call(self, cx) }
}

impl<'f, A, F: ?Sized + AsyncFn<A>> AsyncFnOnce<A> for &'f F {
    type CallOnceFuture = F::CallRefFuture<'f>;
    type Output = F::Output;
    fn async_call_once(self, args: A) -> Self::CallOnceFuture { F::async_call(self, args) }
}
impl<A, F: ?Sized + AsyncFn<A>> AsyncFnMut<A> for &F {
    type CallRefFuture<'a> = F::CallRefFuture<'a> where Self: 'a;
    fn async_call_mut(&mut self, args: A) -> Self::CallRefFuture<'_> { F::async_call(*self, args) }
}
impl<A, F: ?Sized + AsyncFn<A>> AsyncFn<A> for &F {
    fn async_call(&self, args: A) -> Self::CallRefFuture<'_> { F::async_call(*self, args) }
}
impl<'f, A, F: ?Sized + AsyncFnMut<A>> AsyncFnOnce<A> for &'f mut F {
    type CallOnceFuture = F::CallRefFuture<'f>;
    type Output = F::Output;
    fn async_call_once(self, args: A) -> Self::CallOnceFuture { F::async_call_mut(self, args) }
}
impl<A, F: ?Sized + AsyncFnMut<A>> AsyncFnMut<A> for &mut F {
    type CallRefFuture<'a> = F::CallRefFuture<'a> where Self: 'a;
    fn async_call_mut(&mut self, args: A) -> Self::CallRefFuture<'_> { F::async_call_mut(&mut **self, args) }
}
