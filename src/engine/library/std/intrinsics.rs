//! The operations that the interpreter supplies. Everything else in the model is written over these.
//!
//! Memory is allocations of structured values. A pointer is an allocation and a path into it, with a length for slices
//! and a type for trait objects. `str` is a slice of `u8`. A pointer cast may step into or out of a
//! `#[repr(transparent)]` struct, or from an array or slice to its first element.

use crate::any::Any;
use crate::task::Context;

// Memory

/// A new heap array of `count` uninitialised elements; points at the first.
pub fn allocate<T>(count: usize) -> *mut T;
/// Frees the heap allocation that `pointer` points into, dropping nothing. Does nothing to a `dangling` pointer.
pub fn deallocate<T: ?Sized>(pointer: *mut T);
/// A pointer into no allocation, with this address: 0 is null. Valid for empty slices and zero-sized values.
pub const fn dangling<T>(address: usize) -> *mut T;
/// A number that is equal for two pointers exactly when they point at the same place, and grows along an array.
pub const fn address<T: ?Sized>(pointer: *const T) -> usize;
/// The pointer `count` elements further along the same array. A lone value counts as an array of one.
pub const fn offset<T>(pointer: *const T, count: isize) -> *mut T;
/// The pointer `bytes` bytes further along the same allocation.
pub const fn byte_offset<T: ?Sized>(pointer: *const T, bytes: isize) -> *mut T;
/// How many elements `pointer` lies after `origin` in the same array.
pub const fn offset_from<T>(pointer: *const T, origin: *const T) -> isize;
/// A bitwise copy of the pointee, which stays as it is.
pub const fn read<T>(pointer: *const T) -> T;
/// Stores `value` without dropping what was there.
pub const fn write<T>(pointer: *mut T, value: T);
/// Copies `count` elements bitwise, initialised or not. The ranges may overlap.
pub const fn copy<T>(from: *const T, to: *mut T, count: usize);
/// Sets every byte of `count` elements to `byte`.
pub const fn fill_bytes<T>(pointer: *mut T, byte: u8, count: usize);
/// Runs the pointee's destructor and those of its fields.
pub fn drop_in_place<T: ?Sized>(pointer: *mut T);
/// Ends the pin of the pointee and keeps those of its fields, as the start of its drop would.
pub fn end_own_pin<T>(pointer: *mut T);
/// The slice of `len` elements that starts at `first`.
pub const fn slice_from_parts<T>(first: *const T, len: usize) -> *mut [T];
/// The length that a slice pointer carries.
pub const fn slice_len<T>(slice: *const [T]) -> usize;
/// Consumes `value` without dropping it.
pub const fn forget<T>(value: T);
/// A value that may be moved and overwritten, but not inspected.
pub const fn uninit<T>() -> T;
/// The value whose numbers are all zero and whose pointers are all null.
pub const fn zeroed<T>() -> T;
/// The value of type `U` that has the same bytes.
pub const fn transmute<T, U>(value: T) -> U;

// Types

/// The size of `T` in bytes on a 64-bit target.
pub const fn size_of<T>() -> usize;
/// The alignment of `T` in bytes on a 64-bit target.
pub const fn align_of<T>() -> usize;
/// The size of the pointee's actual type in bytes.
pub const fn size_of_val<T: ?Sized>(pointer: *const T) -> usize;
/// The alignment of the pointee's actual type in bytes.
pub const fn align_of_val<T: ?Sized>(pointer: *const T) -> usize;
/// Whether dropping a `T` can run any code.
pub const fn needs_drop<T: ?Sized>() -> bool;
/// A number that is equal exactly for equal types.
pub const fn type_id<T: ?Sized>() -> u64;
/// The type's name with full paths.
pub const fn type_name<T: ?Sized>() -> &'static str;
/// The discriminant of an enum value; 0 for any other type.
pub const fn discriminant<T>(value: &T) -> isize;
/// The address of the function behind a function pointer.
pub fn function_address<F>(function: F) -> usize;

// Numbers. `T` is a primitive integer type, `F` is `f32` or `f64`.

/// The wrapped sum, and whether it wrapped.
pub const fn overflowing_add<T>(a: T, b: T) -> (T, bool);
/// The wrapped difference, and whether it wrapped.
pub const fn overflowing_sub<T>(a: T, b: T) -> (T, bool);
/// The wrapped product, and whether it wrapped.
pub const fn overflowing_mul<T>(a: T, b: T) -> (T, bool);
/// The number of one bits.
pub const fn count_ones<T>(value: T) -> u32;
/// The number of zero bits above the highest one bit.
pub const fn leading_zeros<T>(value: T) -> u32;
/// The lower-case digits of a non-negative `value`.
pub fn int_to_text<T>(value: T, radix: u32) -> &'static str;
/// Applies the function that JavaScript's `Math` has under `name` ("floor", "sqrt", "log1p").
pub const fn float_unary<F>(name: &'static str, x: F) -> F;
/// The same for the functions of two arguments: "pow", "atan2", "hypot".
pub const fn float_binary<F>(name: &'static str, x: F, y: F) -> F;
/// The digits of a finite, non-negative `x`, as "12.5" or, if `scientific`, "1.25e1". With no `precision`, the fewest
/// digits that read back as `x`; otherwise that many after the point, rounded half to even.
pub fn float_to_text<F>(x: F, precision: Option<usize>, scientific: bool) -> &'static str;
/// The float nearest to `text`, if it has the syntax that `str::parse` accepts.
pub fn float_from_text<F>(text: &str) -> Option<F>;

// Unicode

/// Whether `c` has the Unicode property or general category `name` ("Alphabetic", "Lowercase", "N", "Cc").
pub const fn char_has_property(c: char, name: &'static str) -> bool;
/// The full upper-case or lower-case mapping of `c`.
pub fn char_change_case(c: char, upper: bool) -> &'static str;

// Output, panics and control

/// Appends to the program's standard output.
pub fn write_stdout(bytes: &[u8]);
/// Appends to the program's standard error.
pub fn write_stderr(bytes: &[u8]);
/// Starts to unwind the current thread with this payload.
pub fn start_panic(payload: Box<dyn Any + Send>) -> !;
/// Calls `body`, and stops an unwind that leaves it.
pub fn catch_unwind<R, F: FnOnce() -> R>(body: F) -> Result<R, Box<dyn Any + Send>>;
/// Whether the current thread is unwinding.
pub fn panicking() -> bool;
/// Ends the program with this status, running no destructors.
pub fn exit(status: i32) -> !;
/// Ends the run as undefined behaviour, for this reason.
pub const fn undefined_behavior(reason: &str) -> !;
/// Ends the run as unsupported, naming what was needed.
pub const fn unsupported(what: &str) -> !;
/// The context that the innermost running `async` body was polled with.
pub fn task_context<'a, 'b>() -> &'a mut Context<'b>;
/// Polls the body of the async closure that an `ops::AsyncCall` holds.
pub fn poll_async_call<C, R>(call: crate::pin::Pin<&mut C>, context: &mut Context<'_>) -> crate::task::Poll<R>;

// Threads. They switch only inside `yield_thread` and `block_thread`, and when one ends.

/// Makes a thread that will call `body`, and returns its number.
pub fn spawn_thread<F: FnOnce()>(body: F) -> usize;
/// The number of the running thread. The main thread is 0.
pub fn current_thread() -> usize;
/// Lets the other runnable threads take a turn.
pub fn yield_thread();
/// Suspends this thread until `wake_thread` names it. When every thread is suspended, the run is a deadlock.
pub fn block_thread();
/// Makes a suspended thread runnable. Does nothing to any other.
pub fn wake_thread(thread: usize);

// Owning pointers

/// A value stored behind a header, as `Rc` stores its counts.
pub struct Prefixed<H, T: ?Sized> {
    pub header: H,
    pub value: T,
}
/// A new heap allocation that holds `header` and a bitwise copy of the pointee, whatever its actual type or length.
pub fn allocate_prefixed<H, T: ?Sized>(header: H, value: *const T) -> *mut Prefixed<H, T>;
/// The `Prefixed` whose `value` field this points at.
pub fn prefixed_of<H, T: ?Sized>(value: *const T) -> *mut Prefixed<H, T>;
/// Moves the function out of its place, whatever its actual type, and calls it.
pub fn call_once_in_place<Args, F: FnOnce<Args> + ?Sized>(function: *mut F, args: Args) -> F::Output;
/// Where the innermost frame of user code that is not `#[track_caller]` is executing.
pub const fn caller_location() -> &'static crate::panic::Location<'static>;
