import type { Edition } from "../engine/index.ts";
import { fragmentOf, TOO_LARGE } from "../ui/share/link.ts";
import { UsageError } from "./failure.ts";

export function fragmentFor(source: string, edition: Edition): string {
  const fragment = fragmentOf({ source, edition });
  if (fragment === null) throw new UsageError(TOO_LARGE);
  return `#${fragment}`;
}
