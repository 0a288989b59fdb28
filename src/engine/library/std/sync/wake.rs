//! Wakers made from an `Arc`.

use super::Arc;
use crate::mem::ManuallyDrop;
use crate::task::{RawWaker, RawWakerVTable, Waker};

pub trait Wake {
    fn wake(self: Arc<Self>);
    fn wake_by_ref(self: &Arc<Self>) { Self::wake(Arc::clone(self)) }
}

unsafe fn lent<W>(data: *const ()) -> ManuallyDrop<Arc<W>> { ManuallyDrop::new(Arc::from_raw(data as *const W)) }
unsafe fn clone<W: Wake + Send + Sync + 'static>(data: *const ()) -> RawWaker { RawWaker::from(Arc::clone(&*lent::<W>(data))) }
unsafe fn wake<W: Wake>(data: *const ()) { W::wake(Arc::from_raw(data as *const W)) }
unsafe fn wake_by_ref<W: Wake>(data: *const ()) { W::wake_by_ref(&*lent::<W>(data)) }
unsafe fn release<W>(data: *const ()) { Arc::decrement_strong_count(data as *const W) }

impl<W: Wake + Send + Sync + 'static> From<Arc<W>> for RawWaker {
    fn from(waker: Arc<W>) -> RawWaker {
        let vtable = const { &RawWakerVTable::new(clone::<W>, wake::<W>, wake_by_ref::<W>, release::<W>) };
        RawWaker::new(Arc::into_raw(waker) as *const (), vtable)
    }
}
impl<W: Wake + Send + Sync + 'static> From<Arc<W>> for Waker {
    fn from(waker: Arc<W>) -> Waker { unsafe { Waker::from_raw(RawWaker::from(waker)) } }
}
