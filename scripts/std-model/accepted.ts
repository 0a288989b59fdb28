/** The mismatches that are left on purpose, each with its reason. One that no longer occurs fails the proof. */
export const ACCEPTED: readonly { readonly pattern: RegExp; readonly reason: string }[] = [
  {
    pattern: /: (transmute|Drop::drop): signature: (cannot coerce|explicit use)/,
    reason: "rustc does not let this function be used as a value",
  },
  {
    pattern: /str\/split\.rs: (\w+: (auto traits|the real drop|drop check)|Clone for .* leaving out `P: \S+Clone`)/,
    reason: "for a generic pattern these depend on its unstable `Searcher`, which the model does without",
  },
];
