/** The mismatches that are left on purpose, each with its reason. One that no longer occurs fails the proof. */
export const ACCEPTED: readonly { readonly pattern: RegExp; readonly reason: string }[] = [
  {
    pattern: /: (transmute|Drop::drop): signature: (cannot coerce|explicit use)/,
    reason: "rustc does not let this function be used as a value",
  },
];
