/** Tells from a snippet's tokens whether it is kernel code, and of which age. */

export const OWN_NAMES = ["new_mutex", "new_spinlock", "KBox", "GFP_KERNEL"];
const USES_ONE = new RegExp(`\\b(?:${OWN_NAMES.join("|")})\\b`);
const DECLARES_ONE = new RegExp(`\\b(?:macro_rules!|(?:struct|type|const|static|fn) )${USES_ONE.source}`);

/** Examples in the kernel's documentation may use its prelude and never name the crate. */
export function isKernelCode(snippet: string): boolean {
  if (/\bmod kernel\b/.test(snippet)) return false;
  return /(?<![:\w])(?:::)?kernel::/.test(snippet) || (USES_ONE.test(snippet) && !DECLARES_ONE.test(snippet));
}

/** Before 2024 it allocates with std's `Box`, and passes no flags. */
export function predatesFlags(snippet: string): boolean {
  return (
    !/GFP_|\bFlags\b|\b[KV]+(?:Box|Vec)\b/.test(snippet) &&
    /(?:Box|Arc)::(?:<(?:(?!>::).){1,200}>::)?(?:try_new|try_pin|(?:try_)?(?:pin_)?init)\b/.test(snippet)
  );
}

/** For some months of 2024, `Box::new` takes flags. */
export function passesFlagsToBox(snippet: string): boolean {
  return /\bBox::(?:new|pin)(?:_uninit)?\([^;]*GFP_/.test(snippet);
}
