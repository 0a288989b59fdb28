//! pin-project-lite 0.2. The macro is in `pin-project.ts`.

pub use ::pin_project::__private;
