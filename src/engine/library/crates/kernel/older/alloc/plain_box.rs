//! The constructors that older kernels take from nightly Rust.

use super::AllocError;
use std::pin::Pin;

pub trait FallibleBox<T> {
    fn try_new(value: T) -> Result<Box<T>, AllocError> { Ok(Box::new(value)) }
    fn try_pin(value: T) -> Result<Pin<Box<T>>, AllocError> { Ok(Box::pin(value)) }
}
impl<T> FallibleBox<T> for Box<T> {}
