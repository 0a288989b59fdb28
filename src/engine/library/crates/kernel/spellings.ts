/** Tells from a snippet's text whether it is kernel code, and of which age. */

const OWN_NAMES = /\b(?:new_mutex|new_spinlock|KBox|GFP_KERNEL)\b/;
const DECLARES_ONE = /\b(?:macro_rules!|struct|type|const|static|fn)\s*(?:new_mutex|new_spinlock|KBox|GFP_KERNEL)\b/;

/** Examples in the kernel's documentation may use its prelude and never name the crate. */
export function isKernelCode(snippet: string): boolean {
  if (/\bmod\s+kernel\b/.test(snippet)) return false;
  return /(?<![:\w])(?:::)?kernel\s*::/.test(snippet) || (OWN_NAMES.test(snippet) && !DECLARES_ONE.test(snippet));
}

/** Before 2024 it allocates with std's `Box`, and passes no flags. */
export function predatesFlags(snippet: string): boolean {
  return (
    !/GFP_|\bFlags\b|\b[KV]+(?:Box|Vec)\b/.test(snippet) &&
    /(?:Box|Arc)::(?:<.*>::)?(?:try_new|try_pin|(?:try_)?(?:pin_)?init)\b/.test(snippet)
  );
}

/** For some months of 2024, `Box::new` takes flags. */
export function passesFlagsToBox(snippet: string): boolean {
  return /\bBox::(?:new|pin)(?:_uninit)?\([^;]*GFP_/.test(snippet);
}
