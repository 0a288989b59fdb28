//! Spans of time, and readings of the scheduler's virtual clock.

use crate::fmt::{self, Debug, Formatter};
use crate::iter::Sum;
use crate::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};
use crate::thread::scheduler;

const SECOND: u128 = 1_000_000_000;
const LONGEST: u128 = (u64::MAX as u128 + 1) * SECOND - 1;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration { secs: u64, nanos: u32 }

const fn checked(nanos: u128) -> Option<Duration> {
    if nanos > LONGEST { None } else { Some(Duration { secs: (nanos / SECOND) as u64, nanos: (nanos % SECOND) as u32 }) }
}

impl Duration {
    pub const ZERO: Duration = Duration { secs: 0, nanos: 0 };
    pub const MAX: Duration = Duration { secs: u64::MAX, nanos: 999_999_999 };

    pub const fn new(secs: u64, nanos: u32) -> Duration { Duration::from_nanos_u128(secs as u128 * SECOND + nanos as u128) }
    pub const fn from_nanos_u128(nanos: u128) -> Duration { checked(nanos).expect("overflow in Duration::new") }
    pub const fn from_hours(hours: u64) -> Duration { Duration::from_nanos_u128(hours as u128 * 3600 * SECOND) }
    pub const fn from_mins(mins: u64) -> Duration { Duration::from_nanos_u128(mins as u128 * 60 * SECOND) }
    pub const fn from_secs(secs: u64) -> Duration { Duration { secs, nanos: 0 } }
    pub const fn from_millis(millis: u64) -> Duration { Duration::from_nanos_u128(millis as u128 * 1_000_000) }
    pub const fn from_micros(micros: u64) -> Duration { Duration::from_nanos_u128(micros as u128 * 1_000) }
    pub const fn from_nanos(nanos: u64) -> Duration { Duration::from_nanos_u128(nanos as u128) }
    pub fn try_from_secs_f64(secs: f64) -> Result<Duration, TryFromFloatSecsError> {
        if !(secs >= 0.0 && secs < u64::MAX as f64) { return Err(TryFromFloatSecsError { is_negative: secs < 0.0 }); }
        Ok(Duration::new(secs as u64, (secs % 1.0 * 1e9).round() as u32))
    }
    pub fn try_from_secs_f32(secs: f32) -> Result<Duration, TryFromFloatSecsError> { Duration::try_from_secs_f64(secs as f64) }
    pub fn from_secs_f64(secs: f64) -> Duration { Duration::try_from_secs_f64(secs).unwrap_or_else(|error| panic!("{error}")) }
    pub fn from_secs_f32(secs: f32) -> Duration { Duration::from_secs_f64(secs as f64) }

    pub const fn is_zero(&self) -> bool { self.as_nanos() == 0 }
    pub const fn as_secs(&self) -> u64 { self.secs }
    pub const fn as_millis(&self) -> u128 { self.as_nanos() / 1_000_000 }
    pub const fn as_micros(&self) -> u128 { self.as_nanos() / 1_000 }
    pub const fn as_nanos(&self) -> u128 { self.secs as u128 * SECOND + self.nanos as u128 }
    pub const fn as_secs_f64(&self) -> f64 { self.secs as f64 + self.nanos as f64 / 1e9 }
    pub const fn as_secs_f32(&self) -> f32 { self.secs as f32 + self.nanos as f32 / 1e9 }
    pub const fn subsec_millis(&self) -> u32 { self.nanos / 1_000_000 }
    pub const fn subsec_micros(&self) -> u32 { self.nanos / 1_000 }
    pub const fn subsec_nanos(&self) -> u32 { self.nanos }

    pub const fn checked_add(self, rhs: Duration) -> Option<Duration> { checked(self.as_nanos() + rhs.as_nanos()) }
    pub const fn checked_sub(self, rhs: Duration) -> Option<Duration> { checked(self.as_nanos().wrapping_sub(rhs.as_nanos())) }
    pub const fn checked_mul(self, rhs: u32) -> Option<Duration> { checked(self.as_nanos() * rhs as u128) }
    pub const fn checked_div(self, rhs: u32) -> Option<Duration> { if rhs == 0 { None } else { checked(self.as_nanos() / rhs as u128) } }
    pub const fn saturating_add(self, rhs: Duration) -> Duration { match self.checked_add(rhs) { Some(sum) => sum, None => Duration::MAX } }
    pub const fn saturating_sub(self, rhs: Duration) -> Duration { match self.checked_sub(rhs) { Some(rest) => rest, None => Duration::ZERO } }
    pub const fn saturating_mul(self, rhs: u32) -> Duration { match self.checked_mul(rhs) { Some(product) => product, None => Duration::MAX } }
    pub const fn abs_diff(self, other: Duration) -> Duration { Duration::from_nanos_u128(self.as_nanos().abs_diff(other.as_nanos())) }
    pub fn mul_f64(self, rhs: f64) -> Duration { Duration::from_secs_f64(self.as_secs_f64() * rhs) }
    pub fn mul_f32(self, rhs: f32) -> Duration { Duration::from_secs_f32(self.as_secs_f32() * rhs) }
    pub fn div_f64(self, rhs: f64) -> Duration { Duration::from_secs_f64(self.as_secs_f64() / rhs) }
    pub fn div_f32(self, rhs: f32) -> Duration { Duration::from_secs_f32(self.as_secs_f32() / rhs) }
    pub const fn div_duration_f64(self, rhs: Duration) -> f64 { self.as_nanos() as f64 / rhs.as_nanos() as f64 }
    pub const fn div_duration_f32(self, rhs: Duration) -> f32 { self.as_nanos() as f32 / rhs.as_nanos() as f32 }
}

impl Debug for Duration {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let nanos = self.as_nanos();
        let (places, unit): (usize, &str) = match nanos { 0..1_000 => (0, "ns"), 0..1_000_000 => (3, "µs"), 0..SECOND => (6, "ms"), _ => (9, "s") };
        let shown = f.precision().unwrap_or(places);
        let kept = shown.min(places);
        let step = 10u128.pow((places - kept) as u32);
        let rounds_up = nanos % step * 2 > step || (nanos % step * 2 == step && nanos / step % 2 == 1);
        let digits = format!("{:01$}", nanos / step + rounds_up as u128, kept + 1);
        let (whole, fraction) = digits.split_at(digits.len() - kept);
        let fraction = if f.precision().is_some() { format!("{fraction:0<shown$}") } else { String::from(fraction.trim_end_matches('0')) };
        let text = format!("{}{whole}{}{fraction}{unit}", if f.sign_plus() { "+" } else { "" }, if fraction.is_empty() { "" } else { "." });
        let padding = f.width().unwrap_or(0).saturating_sub(text.chars().count());
        let before = match f.align() { Some(fmt::Alignment::Right) => padding, Some(fmt::Alignment::Center) => padding / 2, _ => 0 };
        let fill = String::from(f.fill());
        write!(f, "{}{text}{}", fill.repeat(before), fill.repeat(padding - before))
    }
}

macro_rules! checked_operators {
    ($($left:ident $operator:ident $method:ident $assign:ident $assign_method:ident $right:ident $checked:ident $message:literal;)*) => {$(
        impl $operator<$right> for $left {
            type Output = $left;
            fn $method(self, rhs: $right) -> $left { self.$checked(rhs).expect($message) }
        }
        impl $assign<$right> for $left { fn $assign_method(&mut self, rhs: $right) { *self = $operator::$method(*self, rhs) } }
    )*};
}
checked_operators! {
    Duration Add add AddAssign add_assign Duration checked_add "overflow when adding durations";
    Duration Sub sub SubAssign sub_assign Duration checked_sub "overflow when subtracting durations";
    Duration Mul mul MulAssign mul_assign u32 checked_mul "overflow when multiplying duration by scalar";
    Duration Div div DivAssign div_assign u32 checked_div "divide by zero error when dividing duration by scalar";
    Instant Add add AddAssign add_assign Duration checked_add "overflow when adding duration to instant";
    Instant Sub sub SubAssign sub_assign Duration checked_sub "overflow when subtracting duration from instant";
    SystemTime Add add AddAssign add_assign Duration checked_add "overflow when adding duration to instant";
    SystemTime Sub sub SubAssign sub_assign Duration checked_sub "overflow when subtracting duration from instant";
}
impl Mul<Duration> for u32 { type Output = Duration; fn mul(self, rhs: Duration) -> Duration { rhs * self } }
impl Sub<Instant> for Instant { type Output = Duration; fn sub(self, other: Instant) -> Duration { self.duration_since(other) } }
impl Sum for Duration { fn sum<I: Iterator<Item = Duration>>(iter: I) -> Duration { iter.fold(Duration::ZERO, |sum, part| sum + part) } }
impl<'a> Sum<&'a Duration> for Duration { fn sum<I: Iterator<Item = &'a Duration>>(iter: I) -> Duration { iter.copied().sum() } }

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TryFromFloatSecsError { is_negative: bool }
impl fmt::Display for TryFromFloatSecsError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "cannot convert float seconds to Duration: value is {}", if self.is_negative { "negative" } else { "either too big or NaN" })
    }
}
impl crate::error::Error for TryFromFloatSecsError {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant(pub(crate) Duration);

impl Instant {
    pub fn now() -> Instant { scheduler::now() }
    pub fn elapsed(&self) -> Duration { Instant::now() - *self }
    pub fn duration_since(&self, earlier: Instant) -> Duration { self.0.saturating_sub(earlier.0) }
    pub fn saturating_duration_since(&self, earlier: Instant) -> Duration { self.duration_since(earlier) }
    pub fn checked_duration_since(&self, earlier: Instant) -> Option<Duration> { self.0.checked_sub(earlier.0) }
    pub fn checked_add(&self, duration: Duration) -> Option<Instant> { Some(Instant(self.0.checked_add(duration)?)) }
    pub fn checked_sub(&self, duration: Duration) -> Option<Instant> { Some(Instant(self.0.checked_sub(duration)?)) }
}

/// Measured from the middle of `Duration`'s range, so that it can lie before the epoch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SystemTime(Duration);

pub const UNIX_EPOCH: SystemTime = SystemTime(Duration::from_secs(1 << 63));

impl SystemTime {
    pub const UNIX_EPOCH: SystemTime = UNIX_EPOCH;
    pub fn now() -> SystemTime { UNIX_EPOCH + Instant::now().0 }
    pub fn elapsed(&self) -> Result<Duration, SystemTimeError> { SystemTime::now().duration_since(*self) }
    pub fn duration_since(&self, earlier: SystemTime) -> Result<Duration, SystemTimeError> {
        self.0.checked_sub(earlier.0).ok_or(SystemTimeError(self.0.abs_diff(earlier.0)))
    }
    pub fn checked_add(&self, duration: Duration) -> Option<SystemTime> { Some(SystemTime(self.0.checked_add(duration)?)) }
    pub fn checked_sub(&self, duration: Duration) -> Option<SystemTime> { Some(SystemTime(self.0.checked_sub(duration)?)) }
}

#[derive(Clone, Debug)]
pub struct SystemTimeError(Duration);
impl SystemTimeError { pub fn duration(&self) -> Duration { self.0 } }
display_text!(SystemTimeError => "second time provided was later than self");
impl crate::error::Error for SystemTimeError {}
