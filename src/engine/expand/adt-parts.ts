/** The parts of a struct or an enum that procedural macros repeat in their output. */
import type {
  AdtItem,
  Bound,
  GenericArg,
  GenericParam,
  Generics,
  Path,
  Segment,
  Type,
  WherePredicate,
} from "../syntax/ast.ts";
import { enabledOnly } from "./cfg.ts";
import { type Piece, syntax } from "./quote.ts";

/** In each list, every element is followed by its comma. */
export interface GenericPieces {
  /** For `impl<…>`: with bounds, without defaults. */
  readonly params: Piece;
  /** For `Name<…>`. */
  readonly args: Piece;
  /** What follows `where`. */
  readonly predicates: Piece;
}

function binderPieces(binder: readonly GenericParam[]): Piece {
  return binder.length > 0 && ["for<", binder.map(({ name }) => [name, ","]), ">"];
}

function boundPieces(bounds: readonly Bound[]): Piece {
  return bounds.map((bound) => {
    if (bound.kind === "trait") return [binderPieces(bound.binder), bound.isMaybe && "?", syntax.path(bound.path), "+"];
    return bound.kind === "lifetime" && [bound.name, "+"];
  });
}

export function predicatePieces(predicates: readonly WherePredicate[]): Piece {
  return predicates.map(({ binder, subject, bounds }) => [
    binderPieces(binder),
    subject.kind === "lifetime" ? subject.name : syntax.type(subject),
    ":",
    boundPieces(bounds),
    ",",
  ]);
}

export function genericPieces({ params, predicates }: Generics): GenericPieces {
  const enabled = enabledOnly(params);
  return {
    params: enabled.map(({ name, bounds, constType }) =>
      constType ? ["const", name, ":", syntax.type(constType), ","] : [name, ":", boundPieces(bounds), ","],
    ),
    args: enabled.map(({ name }) => [name, ","]),
    predicates: predicatePieces(predicates),
  };
}

/** The type as its own impl names it. */
function selfSegment({ name, generics }: AdtItem): Segment {
  const args = generics.params.map(({ kind, name: param }): GenericArg => {
    if (kind === "lifetimeParam") return { kind: "lifetime", name: param };
    const path: Path = { span: param, root: "scope", qualifier: null, segments: [{ name: param, args: null }] };
    return { kind: "type", type: { kind: "path", span: param, path } };
  });
  return { name, args: args.length > 0 ? { kind: "angle", span: name, args } : null };
}

/** Leaves out what `cfg` disables, and writes out `Self`, so that fields and bounds can be copied into other types. */
export function standalone(adt: AdtItem): AdtItem {
  const inArg = (arg: GenericArg): GenericArg => ("type" in arg ? { ...arg, type: inType(arg.type) } : arg);
  const inSegment = (segment: Segment): Segment => {
    const { name, args } = segment;
    if (name.kind === "Self") return selfSegment(adt);
    if (!args) return segment;
    if (args.kind === "angle") return { name, args: { ...args, args: args.args.map(inArg) } };
    return { name, args: { ...args, inputs: args.inputs.map(inType), output: args.output && inType(args.output) } };
  };
  const inPath = ({ qualifier, ...path }: Path): Path => ({
    ...path,
    qualifier: qualifier && { ...qualifier, type: inType(qualifier.type) },
    segments: path.segments.map(inSegment),
  });
  const inBound = (bound: Bound): Bound => (bound.kind === "trait" ? { ...bound, path: inPath(bound.path) } : bound);
  const inType = (type: Type): Type => {
    if (type.kind === "path") return { ...type, path: inPath(type.path) };
    if ("target" in type) return { ...type, target: inType(type.target) };
    if ("element" in type) return { ...type, element: inType(type.element) };
    if ("elements" in type) return { ...type, elements: type.elements.map(inType) };
    if ("bounds" in type) return { ...type, bounds: type.bounds.map(inBound) };
    if (type.kind !== "fnPointer") return type;
    return { ...type, inputs: type.inputs.map(inType), output: type.output && inType(type.output) };
  };
  const params = adt.generics.params.map((param) => ({ ...param, bounds: param.bounds.map(inBound) }));
  const predicates = adt.generics.predicates.map(({ subject, bounds, ...rest }) => ({
    ...rest,
    subject: subject.kind === "lifetime" ? subject : inType(subject),
    bounds: bounds.map(inBound),
  }));
  const variants = enabledOnly(adt.variants).map((variant) => ({
    ...variant,
    fields: enabledOnly(variant.fields).map((field) => ({ ...field, type: inType(field.type) })),
  }));
  return { ...adt, generics: { params, predicates }, variants };
}
