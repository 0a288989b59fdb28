/**
 * What `crates/NAME/model.ts` exports as `model`. The Rust source beside it starts at `lib.rs`.
 * A `snippet` has no layout, comments or literals, as in `use a::b;let x=f(0);`.
 */
export interface CrateModel {
  /** Other names under which snippets import it. */
  readonly aliases?: readonly string[];
  /** The other models that its source names. */
  readonly dependencies?: readonly string[];
  /** Words of which a snippet must have one, if it implies the crate without naming it. */
  readonly cues?: readonly string[];
  /** Loads the crate for a snippet that does not name it. */
  readonly isImpliedBy?: (snippet: string) => boolean;
  /** A module whose names the snippet sees without an import, ahead of those of std's prelude. */
  readonly preludeFor?: (snippet: string) => string | null;
  /** Folders whose files replace those of the same name, for a snippet that was written for another version. */
  readonly overlayFor?: (snippet: string) => string | null | readonly (string | null)[];
}
