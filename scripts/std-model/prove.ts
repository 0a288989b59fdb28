/** Proves the std model against the local rustc. An argument limits it to the items whose file or name contains it. */
import type { Def } from "../../src/engine/resolve/defs.ts";
import { implTraitRef } from "../../src/engine/types/items.ts";
import { ACCEPTED } from "./accepted.ts";
import { type Claim, type Finding, judge } from "./claim.ts";
import { functionFindings, traitFindings } from "./headers.ts";
import { isStable, program, subjectOf } from "./model.ts";
import { Unnameable } from "./rust-text.ts";
import { aliasClaims, typeClaims } from "./shapes.ts";
import { constantClaims, functionClaims, implClaims, traitClaims } from "./signatures.ts";

/** The items of a trait's impl are covered by the trait's own. `Drop` is covered by the drop check. */
function isApi(def: Def): boolean {
  if (!isStable(def)) return false;
  if (def.kind === "impl") {
    const trait = implTraitRef(program, def)?.trait;
    return trait !== undefined && isStable(trait) && !def.isNegative && !trait.isAuto && trait !== program.lang.Drop;
  }
  const container = "container" in def ? def.container : null;
  if (container?.kind === "trait") return container.visibility === "public";
  return def.visibility === "public" && !container?.trait;
}

function checksOf(def: Def): (Claim | Finding)[] {
  switch (def.kind) {
    case "fn":
      return [...functionClaims(def), ...functionFindings(def)];
    case "const":
      return constantClaims(def);
    case "impl":
      return implClaims(def);
    case "trait":
      return [...traitClaims(def), ...traitFindings(def)];
    case "adt":
      return typeClaims(def);
    case "typeAlias":
      return aliasClaims(def);
    default:
      return [];
  }
}

const [filter = ""] = process.argv.slice(2);
const claims: Claim[] = [];
const findings: Finding[] = [];
const proved = new Map<string, number>();
for (const def of program.std.allDefs().filter((def) => isApi(def) && subjectOf(def).includes(filter))) {
  try {
    const checks = checksOf(def);
    if (checks.length > 0) proved.set(def.kind, (proved.get(def.kind) ?? 0) + 1);
    for (const check of checks) "code" in check ? claims.push(check) : findings.push(check);
  } catch (error) {
    if (!(error instanceof Unnameable)) throw error;
    // Impls and members of the model's private types are no part of the API.
    const isInternal = def.kind === "impl" || ("container" in def && def.container !== null);
    const isHidden = error.def !== null && (error.def.visibility !== "public" || !isStable(error.def));
    if (!(isInternal && isHidden)) findings.push({ subject: subjectOf(def), message: `std has no ${error.message}` });
  }
}

const lineOf = ({ subject, message }: Finding) => `${subject}: ${message}`;
const verdict = await judge(claims);
const lines = [...findings, ...verdict.findings].map(lineOf);
for (const problem of [...program.std.problems, ...program.problems]) {
  lines.push(`${problem.span.file.name}: ${problem.message}`);
}
const isAccepted = (line: string) => ACCEPTED.some(({ pattern }) => pattern.test(line));
const stale = filter ? [] : ACCEPTED.filter(({ pattern }) => !lines.some((line) => pattern.test(line)));
const mismatches = [
  ...new Set(lines.filter((line) => !isAccepted(line)).sort()),
  ...stale.map(({ reason }) => `accepted.ts: nothing matches "${reason}"`),
];
const excused = new Set([...findings, ...verdict.findings].filter((f) => isAccepted(lineOf(f))).map((f) => f.subject));
for (const line of mismatches) console.log(line);
console.log([...proved].map(([kind, count]) => `${count} ${kind}`).join(", "));
console.log(
  `${verdict.judged} claims put to rustc, ${excused.size} items with accepted differences, ${mismatches.length} mismatches`,
);
process.exitCode = mismatches.length > 0 ? 1 : 0;
