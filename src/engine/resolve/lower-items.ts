/** The headers of items other than functions. */
import { enabledOnly } from "../expand/cfg.ts";
import * as ast from "../syntax/ast.ts";
import { errorAt, label } from "../syntax/problem.ts";
import { checkAttributes } from "./attributes.ts";
import type { AdtDef, AnonConstDef, FieldDef, Generics, ImplDef, TraitDef } from "./defs.ts";
import type { Bound, HirType, Path } from "./hir.ts";
import { type MutableParam, newParam } from "./lifetimes.ts";
import { lowerAnonConst } from "./lower-bodies.ts";
import { declareParams, lowerPredicates, numbered } from "./lower-generics.ts";
import { isMaybeSized, lowerBounds, lowerType } from "./lower-types.ts";
import { lowerTraitPath } from "./paths.ts";
import { type Context, MISSING, reject, STATIC, withElision, withGenerics, withTrait } from "./scope.ts";
import { lowerVisibility } from "./visibility.ts";

export interface Header {
  readonly cx: Context;
  readonly generics: Generics;
}

function genericsOf(
  cx: Context,
  written: ast.Generics,
  params: readonly MutableParam[],
  added: readonly MutableParam[] = ast.NONE,
): Generics {
  return {
    params: numbered(cx, added.length === 0 ? params : params.concat(added)),
    lateBound: ast.NONE,
    predicates: lowerPredicates(cx, written, params),
  };
}

export function lowerAdtHeader(outer: Context, def: AdtDef, item: ast.AdtItem): Header {
  const params = declareParams(outer, item.generics.params);
  const cx = withGenerics(outer, params, def);
  const names = new Set<string>();
  for (const { name, span } of def.variants) {
    if (names.has(name))
      cx.crate.problems.push(errorAt(span, "E0428", `the name \`${name}\` is defined multiple times`));
    names.add(name);
  }
  return { cx, generics: genericsOf(cx, item.generics, params) };
}

export function lowerFields(cx: Context, variant: ast.Variant, isEnum: boolean): FieldDef[] {
  const { crate } = cx;
  if (isEnum) checkAttributes(crate, variant.attributes, "variant");
  const fields = new Map<string, FieldDef>();
  const written = enabledOnly(variant.fields);
  for (let index = 0; index < written.length; index++) {
    const field = written[index];
    const { span, type, attributes } = field;
    checkAttributes(crate, attributes, "field");
    if (isEnum && field.visibility) {
      crate.problems.push(
        errorAt(
          field.visibility.span,
          "E0449",
          "visibility qualifiers are not permitted here: a variant's fields are as visible as its enum",
        ),
      );
    }
    const name = field.name?.text ?? String(index);
    const earlier = fields.get(name);
    if (earlier) {
      crate.problems.push(
        errorAt(span, "E0124", `field \`${name}\` is already declared`, [
          label(earlier.span, "first declared here", "declaration"),
        ]),
      );
    } else
      fields.set(name, {
        name,
        span,
        visibility: isEnum ? "public" : lowerVisibility(cx, field.visibility),
        type: lowerType(cx, type),
      });
  }
  return [...fields.values()];
}

export function lowerDiscriminant(cx: Context, value: ast.Expr): AnonConstDef {
  return lowerAnonConst(cx, value, "discriminant");
}

export function lowerTraitHeader(
  outer: Context,
  def: TraitDef,
  item: ast.TraitItem,
): Header & { readonly supertraits: readonly Bound[] } {
  const self = newParam("typeParam", "Self", def.nameSpan, "self");
  const params = declareParams(outer, item.generics.params);
  const cx = withTrait(withGenerics(outer, [self, ...params]), def);
  if (isMaybeSized(item.supertraits))
    reject(cx, item.supertraits[0].span, null, "relaxed bounds are not permitted in supertrait bounds");
  return {
    cx,
    generics: genericsOf(cx, item.generics, params, [self]),
    supertraits: lowerBounds(cx, item.supertraits),
  };
}

export function lowerImplHeader(
  outer: Context,
  def: ImplDef,
  item: ast.ImplItem,
): Header & { readonly trait: Path | null; readonly selfType: HirType } {
  const params = declareParams(outer, item.generics.params);
  const inner = withGenerics(outer, params, def);
  const elided: MutableParam[] = [];
  const head = withElision(inner, { kind: "fresh", params: elided, allowsHidden: false });
  const trait = item.trait && lowerTraitPath(head, item.trait);
  let selfType = lowerType(head, item.selfType);
  if (selfType.kind === "path" && selfType.path.kind === "resolved" && selfType.path.resolution.kind === "selfType") {
    selfType = reject(inner, selfType.span, null, "`Self` is not valid in the self type of an impl block");
  }
  if (item.visibility)
    outer.crate.problems.push(
      errorAt(item.visibility.span, "E0449", "visibility qualifiers are not permitted on an impl"),
    );
  const cx = trait?.resolution.kind === "trait" ? withTrait(inner, trait.resolution) : inner;
  return { cx, generics: genericsOf(cx, item.generics, params, elided), trait, selfType };
}

export function lowerValueType(cx: Context, item: ast.ValueItem): { readonly cx: Context; readonly type: HirType } {
  return { cx, type: lowerType(withElision(cx, STATIC), item.type) };
}

export interface AliasHeader extends Header {
  readonly bounds: readonly Bound[];
  readonly isSized: boolean;
  readonly type: HirType | null;
}

/** Of a type alias or an associated type. */
export function lowerAliasHeader(outer: Context, item: ast.TypeItem): AliasHeader {
  const params = declareParams(outer, item.generics.params);
  const inner = withGenerics(outer, params);
  const isMember = outer.owner.kind === "assocType";
  const cx = withElision(inner, isMember ? { kind: item.type ? "assocType" : "forbidden" } : MISSING);
  return {
    cx,
    generics: genericsOf(cx, item.generics, params),
    bounds: lowerBounds(cx, item.bounds),
    isSized: !isMaybeSized(item.bounds),
    type: item.type && lowerType(withElision(cx, cx.elision, { kind: "unstable" }), item.type),
  };
}
