/** The mismatches that are left on purpose, each with its reason. One that no longer occurs fails the proof. */
export const ACCEPTED: readonly { readonly pattern: RegExp; readonly reason: string }[] = [
  {
    pattern: /: (transmute|Drop::drop): signature: (cannot coerce|explicit use)/,
    reason: "rustc does not let this function be used as a value",
  },
  {
    pattern: /: Discriminant: auto traits.*found `Not(Ref)?UnwindSafe`/,
    reason: "the real one holds an associated type, which is an integer for every concrete enum",
  },
  {
    pattern: /: NonZero: (variance|the real drop)/,
    reason: "its parameter is always an integer or `char`, which have neither subtypes nor borrows",
  },
];
