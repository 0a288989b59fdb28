//! Ending the program. Child processes are signatures only.

use crate::convert::Infallible;
use crate::ffi::OsStr;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::fs::File;
use crate::intrinsics;
use crate::io::{self, Stderr, Stdout};
use crate::os::{self, Resource};
use crate::path::Path;

pub fn exit(code: i32) -> ! { intrinsics::exit(code) }
pub fn abort() -> ! { intrinsics::exit(134) }
needs_os!([fn id() -> u32]);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ExitCode(u8);
impl ExitCode {
    pub const SUCCESS: ExitCode = ExitCode(0);
    pub const FAILURE: ExitCode = ExitCode(1);
}
impl From<u8> for ExitCode { fn from(code: u8) -> ExitCode { ExitCode(code) } }

pub trait Termination { fn report(self) -> ExitCode; }
impl Termination for () { fn report(self) -> ExitCode { ExitCode::SUCCESS } }
impl Termination for ! { fn report(self) -> ExitCode { self } }
impl Termination for Infallible { fn report(self) -> ExitCode { match self {} } }
impl Termination for ExitCode { fn report(self) -> ExitCode { self } }
impl<T: Termination, E: Debug> Termination for Result<T, E> {
    fn report(self) -> ExitCode {
        match self {
            Ok(value) => value.report(),
            Err(error) => {
                eprintln!("Error: {error:?}");
                ExitCode::FAILURE
            }
        }
    }
}

/// Runs the program from `main` to its exit status.
#[unstable]
pub fn start<T: Termination>(main: impl FnOnce() -> T) {
    let status = intrinsics::catch_unwind(|| main().report().0).unwrap_or(101);
    crate::thread::local::drop_locals();
    intrinsics::exit(status as i32)
}

pub struct Command(Box<dyn FnMut() + Send + Sync>);
impl Command {
    needs_os! {
        [fn new<S: AsRef<OsStr>>(program: S) -> Command] [fn get_program(&self) -> &OsStr]
        [fn arg<S: AsRef<OsStr>>(&mut self, arg: S) -> &mut Command]
        [fn args<I: IntoIterator<Item = S>, S: AsRef<OsStr>>(&mut self, args: I) -> &mut Command]
        [fn env<K: AsRef<OsStr>, V: AsRef<OsStr>>(&mut self, key: K, val: V) -> &mut Command]
        [fn envs<I: IntoIterator<Item = (K, V)>, K: AsRef<OsStr>, V: AsRef<OsStr>>(&mut self, vars: I) -> &mut Command]
        [fn env_remove<K: AsRef<OsStr>>(&mut self, key: K) -> &mut Command] [fn env_clear(&mut self) -> &mut Command]
        [fn current_dir<P: AsRef<Path>>(&mut self, dir: P) -> &mut Command]
        [fn stdin<T: Into<Stdio>>(&mut self, cfg: T) -> &mut Command]
        [fn stdout<T: Into<Stdio>>(&mut self, cfg: T) -> &mut Command]
        [fn stderr<T: Into<Stdio>>(&mut self, cfg: T) -> &mut Command]
        [fn spawn(&mut self) -> io::Result<Child>] [fn output(&mut self) -> io::Result<Output>] [fn status(&mut self) -> io::Result<ExitStatus>]
    }
}
impl Debug for Command { fn fmt(&self, _: &mut Formatter<'_>) -> fmt::Result { os::needed() } }

#[derive(Debug)]
pub struct Child { pub stdin: Option<ChildStdin>, pub stdout: Option<ChildStdout>, pub stderr: Option<ChildStderr>, handle: Resource }
impl Child {
    needs_os! {
        [fn id(&self) -> u32] [fn kill(&mut self) -> io::Result<()>] [fn wait(&mut self) -> io::Result<ExitStatus>]
        [fn try_wait(&mut self) -> io::Result<Option<ExitStatus>>] [fn wait_with_output(self) -> io::Result<Output>]
    }
}

#[derive(Debug)]
pub struct ChildStdin(Resource);
#[derive(Debug)]
pub struct ChildStdout(Resource);
#[derive(Debug)]
pub struct ChildStderr(Resource);
os_streams!(Read: ChildStdout, ChildStderr);
os_streams!(Write: ChildStdin, &ChildStdin);

#[derive(Debug)]
pub struct Stdio(Resource);
impl Stdio { needs_os! { [fn piped() -> Stdio] [fn inherit() -> Stdio] [fn null() -> Stdio] } }
macro_rules! redirections {
    ($($type:ty),*) => { $(impl From<$type> for Stdio { fn from(_: $type) -> Stdio { os::needed() } })* };
}
redirections!(ChildStdin, ChildStdout, ChildStderr, File, Stdout, Stderr);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output { pub status: ExitStatus, pub stdout: Vec<u8>, pub stderr: Vec<u8> }

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ExitStatus(i32);
impl ExitStatus {
    pub fn success(&self) -> bool { self.0 == 0 }
    pub fn code(&self) -> Option<i32> { Some(self.0) }
}
impl Display for ExitStatus { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { write!(f, "exit status: {}", self.0) } }
