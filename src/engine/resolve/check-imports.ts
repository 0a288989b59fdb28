/** Reports what is wrong with imports, once everything that they may name has been declared. */
import { mapped } from "../syntax/collections.ts";
import { errorAt, label, type Problem, unsupportedAt } from "../syntax/problem.ts";
import { joinSpans, nameSpan, type Token } from "../syntax/token.ts";
import { isVisibleFrom } from "./defs.ts";
import {
  containerOf,
  gapAround,
  importedBinding,
  lookUpSegment,
  prefixLength,
  sourcesOf,
  walkModules,
} from "./lookup.ts";
import {
  type CrateState,
  type Failure,
  type Import,
  isAtLeast,
  type MissingImport,
  NAMESPACES,
  type Target,
} from "./names.ts";
import { accessProblem, describeMiss, nounOf } from "./path-errors.ts";
import { describeUnmodelled } from "./unmodelled.ts";

function missingImportProblem({ import: entry, miss }: MissingImport, isUnsupported: boolean): Problem {
  const { segments, index, container } = miss;
  const name = nameSpan(segments[index]);
  if (isUnsupported || (!container && gapAround(entry.table)?.isUnsupported)) {
    return unsupportedAt(name, describeUnmodelled(entry.table, miss));
  }
  const found = lookUpSegment(entry, container, entry.leaf.isGlobal, segments[index], "type")?.target;
  const reason =
    found && found.kind !== "error"
      ? `\`${segments[index].text}\` is a ${nounOf(found)}, not a module`
      : describeMiss(entry, miss, "type");
  if (index < prefixLength(entry) - 1 || segments[index].kind === "super") return errorAt(name, "E0433", reason);
  const path = segments.slice(0, index + 1).map(({ text }) => text);
  const isLast = index === prefixLength(entry);
  return errorAt(isLast ? entry.leaf.span : name, "E0432", `unresolved import \`${path.join("::")}\`: ${reason}`);
}

function checkClash(entry: Import, name: Token, problems: Problem[]): void {
  const { table, leaf } = entry;
  const earlier = table.imports.get(name.text) ?? [];
  for (const namespace of name.kind === "_" ? [] : NAMESPACES) {
    if (!entry.bindings[namespace]) continue;
    const defined = table.definitions.get(name.text)?.[namespace]?.span;
    const first = earlier.find((other) => other.bindings[namespace]);
    const other = defined ?? (first === entry ? null : first?.leaf.span);
    if (!other) continue;
    const [before, after] = other.start < leaf.span.start ? [other, leaf.span] : [leaf.span, other];
    const message = `the name \`${name.text}\` is defined multiple times`;
    problems.push(errorAt(after, defined ? "E0255" : "E0252", message, [label(before, "first defined here")]));
    return;
  }
}

function checkSingle(entry: Import, name: Token, problems: Problem[]): void {
  const { table, leaf } = entry;
  const last = leaf.segments[leaf.segments.length - 1];
  const sources = sourcesOf(entry).filter(([, { target }]) => target.kind !== "error");
  const visible = sources.filter(([, { visibility }]) => isVisibleFrom(visibility, table.module));
  const source = visible.at(0) ?? sources.at(0);
  if (!source) return;
  const problem = accessProblem(table, entry.container, source[1], last);
  if (problem) problems.push(problem);
  else if (entry.container?.kind === "trait") {
    problems.push(errorAt(leaf.span, "E0658", "importing the associated items of a trait is not stable Rust"));
  } else if (!visible.some(([, { visibility }]) => isAtLeast(visibility, entry.visibility))) {
    const code = visible[visible.length - 1][0] === "type" ? "E0365" : "E0364";
    problems.push(errorAt(leaf.span, code, `\`${last.text}\` is private, and cannot be re-exported`));
  }
  if (name.kind !== "ident" && name.kind !== "_") {
    problems.push(errorAt(leaf.span, null, `imports need to be explicitly named: write \`${name.text} as name\``));
  }
  checkClash(entry, name, problems);
}

function failureOf(entry: Import): Failure | null {
  // A macro's lookup may have followed it before all items were declared.
  if (entry.leaf.name) importedBinding(entry, "value");
  const target = entry.leaf.name ? importedBinding(entry, "type")?.target : containerOf(entry);
  return target?.kind === "error" ? target : null;
}

export function checkImports(crate: CrateState): void {
  const entries = crate.uncheckedImports.splice(0);
  const failures = mapped(entries, failureOf);
  const explained = new Set<Token>();
  const unresolvedItems = new Set<Token>();
  for (const [index, entry] of entries.entries()) {
    const { segments, isGlobal, name, span } = entry.leaf;
    const failure = failures[index];
    if (failure) {
      crate.isIncomplete = true;
      if (!failure.cause) continue;
      const { miss } = failure.cause;
      if (explained.has(miss.segments[miss.index])) continue;
      explained.add(miss.segments[miss.index]);
      const problem = missingImportProblem(failure.cause, failure.isUnsupported);
      // The leaves of one `use` share one error, as in rustc.
      if (problem.code === "E0432" && unresolvedItems.has(miss.segments[0])) continue;
      if (problem.code === "E0432") unresolvedItems.add(miss.segments[0]);
      crate.problems.push(problem);
      continue;
    }
    let container: Target | null = null;
    let isBarred = false;
    entry.settledAt = Number.POSITIVE_INFINITY;
    walkModules(entry, segments, prefixLength(entry), isGlobal, (binding, segment) => {
      const problem = isBarred ? null : accessProblem(entry.table, container, binding, segment);
      if (problem) crate.problems.push(problem);
      isBarred ||= problem !== null;
      container = binding.target;
    });
    if (name && !isBarred) checkSingle(entry, name, crate.problems);
    else if (!name && entry.container?.kind === "trait") {
      crate.problems.push(errorAt(joinSpans(segments[0], span), null, "items in traits are not importable"));
    }
  }
}
