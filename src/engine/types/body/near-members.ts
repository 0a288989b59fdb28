/** What the writer of an unknown field or method may have meant, as the end of a sentence. */
import type { VariantDef } from "../../resolve/defs.ts";
import { didYouMean, MAX_HINTED_PROBLEMS, suggestion } from "../../resolve/suggestions.ts";
import type { Span } from "../../syntax/span.ts";
import { realStdOwners } from "../solve/unmodelled.ts";
import { type BodyContext, canSee } from "./context.ts";
import { type Lookup, newLookup, pickItem } from "./probe.ts";

const isWorthAHint = ({ problems, program }: BodyContext, span: Span) =>
  span.file.isUser && problems.length + program.problems.length <= MAX_HINTED_PROBLEMS;

/** `written` are the fields that the same literal or pattern already has. */
export function hintForField(
  bx: BodyContext,
  { text, span }: { readonly text: string; readonly span: Span },
  variants: readonly VariantDef[],
  written: readonly { readonly name: { readonly text: string } }[] = [],
): string {
  if (!isWorthAHint(bx, span)) return "";
  const taken = new Set(written.map(({ name }) => name.text));
  const fields = variants.flatMap(({ adt, shape, fields }) =>
    shape === "named" ? fields.filter(({ visibility }) => adt.form === "enum" || canSee(bx, visibility, span)) : [],
  );
  return didYouMean(
    text,
    fields.map(({ name }) => name).filter((name) => !taken.has(name)),
  );
}

/** For what other languages call it. The first that the type has is meant. */
const RUST_METHODS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    length: ["len"],
    size: ["len"],
    empty: ["is_empty"],
    add: ["push", "insert"],
    append: ["push_str"],
    push_back: ["push"],
    put: ["insert"],
    includes: ["contains"],
    has: ["contains_key", "contains"],
  }),
);

function memberNames({ program }: BodyContext, { steps }: Lookup): Set<string> {
  const owners = steps.flatMap(({ ty }) => realStdOwners(ty));
  const own = program.user.allDefs().flatMap((def): readonly { readonly name: string }[] => {
    if (def.kind === "adt") return def.form === "enum" ? def.variants : [];
    return def.kind === "impl" || def.kind === "trait" ? def.items : [];
  });
  const ofStd = [...owners, "Iterator", "Clone", "ToString", "ToOwned"].flatMap(program.realStd.membersOf);
  return new Set([...own.map(({ name }) => name), ...ofStd]);
}

/** Names only what the same lookup would find. */
export function hintForMember(bx: BodyContext, lookup: Lookup): string {
  const { mode, name, span, steps, traits } = lookup;
  if (!isWorthAHint(bx, span)) return "";
  const [{ ty }] = steps;
  const variants = mode === "path" && ty.kind === "adt" && ty.def.form === "enum" ? ty.def.variants : [];
  const isFound = (other: string) =>
    variants.some((variant) => variant.name === other) ||
    pickItem(bx, newLookup(mode, other, span, steps, traits)) !== null;
  const translated = RUST_METHODS.get(name)?.find(isFound);
  return translated ? suggestion(translated) : didYouMean(name, memberNames(bx, lookup), isFound);
}
