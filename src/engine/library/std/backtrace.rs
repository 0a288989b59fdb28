//! Backtraces. They are off, as they are in a real program unless the environment turns them on.

use crate::fmt::{self, Debug, Formatter};

pub struct Backtrace(crate::os::Resource);

#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BacktraceStatus { Unsupported, Disabled, Captured }

impl Backtrace {
    pub const fn disabled() -> Backtrace { Backtrace(crate::os::Resource) }
    pub fn capture() -> Backtrace { Backtrace::disabled() }
    pub fn force_capture() -> Backtrace { crate::intrinsics::unsupported("capturing a backtrace") }
    pub fn status(&self) -> BacktraceStatus { BacktraceStatus::Disabled }
}
impl Debug for Backtrace { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { f.write_str("<disabled>") } }
display_text!(Backtrace => "disabled backtrace");
