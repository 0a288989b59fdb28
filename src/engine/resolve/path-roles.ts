/** What a path must name in each place, and the errors where it does not. */
import { type Span, spanText } from "../syntax/span.ts";
import { nameSpan } from "../syntax/token.ts";
import type { Def } from "./defs.ts";
import { gapAround, gapIn, lookUpItem, memberOf } from "./lookup.ts";
import { type Miss, NAMESPACES, type Namespace } from "./names.ts";
import { describeContainer, describeMiss, type Found, hintFor, nounOf } from "./path-errors.ts";
import { lookUpLexical, rejectCapture } from "./paths.ts";
import { type Context, inherit, refuse, reject } from "./scope.ts";
import { describeUnmodelled, isUnmodelled } from "./unmodelled.ts";

const ROLES = {
  type: { noun: "type", missing: "E0425", misfit: "E0573" },
  trait: { noun: "trait", missing: "E0405", misfit: "E0404" },
  struct: { noun: "struct, variant or union type", missing: "E0422", misfit: "E0574" },
  value: { noun: "value", missing: "E0425", misfit: "E0423" },
  callee: { noun: "function", missing: "E0425", misfit: "E0423" },
  unitPattern: { noun: "unit struct, unit variant or constant", missing: "E0531", misfit: "E0532" },
  tuplePattern: { noun: "tuple struct or tuple variant", missing: "E0531", misfit: "E0532" },
  traitItem: { noun: "associated item", missing: "E0576", misfit: "E0575" },
} as const;

export type Role = keyof typeof ROLES;

export function namespaceOf(role: Role): Namespace {
  return role === "type" || role === "trait" || role === "struct" ? "type" : "value";
}

export function fits(found: Found, role: Role): boolean {
  const { kind } = found;
  switch (role) {
    case "type":
      return kind !== "module" && kind !== "variant";
    case "trait":
      return kind === "trait";
    case "struct":
      return kind === "adt" ? found.form !== "enum" : ["variant", "typeAlias", "assocType", "selfType"].includes(kind);
    case "unitPattern":
      return kind === "variant" ? found.shape !== "tuple" : kind === "const" || kind === "selfType";
    case "tuplePattern":
      return kind === "variant" ? found.shape !== "unit" : kind === "selfType";
    default:
      return true;
  }
}

function misfitHint(found: Found, role: Role, text: string): string {
  if (found.kind === "macro")
    return found.form === "derive" ? `: import the trait of this name` : `: write \`${text}!\``;
  if (role !== "value" && role !== "callee") return "";
  if (found.kind === "module" || found.kind === "primitive") return ": its members are reached with `::`";
  if (found.kind !== "adt") return "";
  if (found.form === "enum")
    return `: name one of its variants, as in \`${text}::${found.variants.at(0)?.name ?? "…"}\``;
  return found.variants[0].shape === "named"
    ? `: write \`${text} { … }\`, or \`${text}::\` before a function`
    : ": its fields are private";
}

export function reportMisfit(cx: Context, found: Found, role: Role, span: Span): void {
  const { noun, misfit } = ROLES[role];
  const text = span.expansion && "name" in found ? found.name : spanText(span);
  reject(cx, span, misfit, `expected ${noun}, found ${nounOf(found)} \`${text}\`${misfitHint(found, role, text)}`);
}

function selfTypeOf(owner: Def): Def | null {
  const container = "container" in owner ? owner.container : null;
  if (container?.kind !== "impl" || container.selfType.kind !== "path") return null;
  const { path } = container.selfType;
  return path.kind === "resolved" && path.resolution.kind === "adt" ? path.resolution : null;
}

/** Other languages let a method name the members of its own type bare. */
function memberHint({ owner }: Context, name: string): string {
  const adt = selfTypeOf(owner);
  if (adt?.kind === "adt" && adt.form === "struct" && adt.variants[0].fields.some((field) => field.name === name)) {
    return `: did you mean the field \`self.${name}\`?`;
  }
  const member = "container" in owner ? owner.container?.membersNamed(name).at(0) : undefined;
  if (!member) return "";
  return member.kind === "fn" && member.hasSelf
    ? `: did you mean \`self.${name}\`?`
    : `: did you mean \`Self::${name}\`?`;
}

function namesInRibs(cx: Context, namespace: Namespace): string[] {
  const names: string[] = [];
  for (let rib = cx.rib; rib && rib.kind !== "item"; rib = rib.parent) {
    if (rib.kind === "locals" && namespace === "value") for (const name of rib.locals?.keys() ?? []) names.push(name);
    else if (rib.kind === "generics" && namespace === "type") names.push(...rib.params.map(({ name }) => name));
  }
  return names;
}

function inOtherNamespace(cx: Context, { segments, index, container }: Miss): Found | undefined {
  const name = segments[index];
  for (const namespace of NAMESPACES) {
    const found = container
      ? memberOf(container, name.text, namespace)?.target
      : namespace === "macro"
        ? lookUpItem(cx, name.text, namespace)?.target
        : lookUpLexical(cx, name, namespace)?.found;
    if (found && found.kind !== "error") return found;
  }
  return undefined;
}

export function reportMiss(cx: Context, miss: Miss, role: Role, span: Span): unknown {
  const { segments, index, container } = miss;
  const name = segments[index];
  const at = nameSpan(name);
  const isLast = index === segments.length - 1;
  if (isLast && name.kind === "self") {
    return reject(
      cx,
      at,
      "E0424",
      "expected value, found module `self`: only a method with a `self` parameter has this value",
    );
  }
  const { owner } = cx;
  if (
    segments.length === 1 &&
    namespaceOf(role) === "value" &&
    cx.crate.looseVariables.has(name.text) &&
    !(owner.kind === "fn" && owner.isImplicitMain)
  ) {
    return rejectCapture(cx, name, owner.kind === "fn");
  }
  const gap = container ? container.kind === "module" && gapIn(container.table) : gapAround(cx.table);
  if (gap) return inherit(cx, span, gap);
  const other = inOtherNamespace(cx, miss);
  if (isLast && other && role !== "traitItem") return reportMisfit(cx, other, role, span);
  if (other?.kind !== "variable" && isUnmodelled(cx.table, miss, false)) {
    if (!container) cx.crate.isIncomplete = true;
    return refuse(cx, at, describeUnmodelled(cx.table, miss));
  }
  if (!isLast) return reject(cx, at, "E0433", describeMiss(cx, miss, "type"));
  const namespace = namespaceOf(role);
  if (name.kind === "Self")
    return reject(cx, at, namespace === "type" ? "E0411" : "E0425", describeMiss(cx, miss, "type"));
  const { noun, missing, misfit } = ROLES[role];
  const isInBody = cx.elision.kind === "infer";
  const hint =
    (!container && isInBody && memberHint(cx, name.text)) ||
    hintFor(cx, container, name.text, namespace, namesInRibs(cx, namespace));
  return reject(
    cx,
    at,
    other ? misfit : missing,
    `cannot find ${noun} \`${name.text}\` in ${describeContainer(container)}${hint}`,
  );
}
