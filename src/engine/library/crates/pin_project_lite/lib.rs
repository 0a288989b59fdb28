//! pin-project-lite 0.2. The macro is in `pin-project.ts`.

#![unmodelled()]

pub use ::pin_project::__private;
