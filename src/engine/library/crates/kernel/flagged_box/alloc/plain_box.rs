pub use super::KBox as Box;
