/** The definitions of `defs.ts`, each of which keeps its syntax and lowers it on first use. */

import { enabledOnly } from "../expand/cfg.ts";
import * as ast from "../syntax/ast.ts";
import { detachAll } from "../syntax/attached.ts";
import { mapped } from "../syntax/collections.ts";
import type { Span } from "../syntax/span.ts";
import { NO_TOKENS, nameSpan, type Token } from "../syntax/token.ts";
import { checkAbi } from "./abi.ts";
import { attributeTargetOf } from "./attribute-targets.ts";
import { checkAttributes, lowerAttributes } from "./attributes.ts";
import type * as defs from "./defs.ts";
import type { Body, HirType } from "./hir.ts";
import { lowerConstBody, lowerFnBody } from "./lower-bodies.ts";
import {
  lowerAdtHeader,
  lowerAliasHeader,
  lowerDiscriminant,
  lowerFields,
  lowerImplHeader,
  lowerTraitHeader,
  lowerValueType,
} from "./lower-items.ts";
import { lowerFnHeader } from "./lower-signatures.ts";
import { Members } from "./members.ts";
import { type CrateState, type Module, NameTable, type Visibility } from "./names.ts";
import { type Context, type Flaws, itemContext, type Site } from "./scope.ts";
import { lowerVisibility } from "./visibility.ts";

export class ModuleNode implements Module {
  readonly kind = "module";
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly crate: defs.Crate;
  readonly parent: Module | null;
  readonly module: Module;
  readonly visibility: Visibility;
  readonly attributes: readonly defs.DefAttribute[];
  readonly table: NameTable;

  /** The root of a crate is declared by its file alone. */
  constructor(crate: CrateState, source: { site: Site; item: ast.ItemOf<"module"> } | Span) {
    const declared = "item" in source ? source : null;
    this.name = declared?.item.name.text ?? crate.name;
    this.span = "item" in source ? source.item.headerSpan : source;
    this.nameSpan = declared ? nameSpan(declared.item.name) : this.span;
    this.crate = crate.public;
    this.parent = declared?.site.table.module ?? null;
    this.module = this.parent ?? this;
    this.visibility = declared ? lowerVisibility(declared.site, declared.item.visibility) : "public";
    this.attributes = lowerAttributes(declared?.item.attributes ?? ast.NONE);
    this.table = new NameTable(crate, this, null);
  }
}

export type Parent = Trait | Impl;

abstract class Definition<Item extends ast.Item, Header> {
  readonly site: Site;
  readonly item: Item;
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly crate: defs.Crate;
  readonly module: Module;
  readonly visibility: Visibility;
  /** See `Holder`. */
  attachments: unknown[] | undefined = undefined;
  private readonly parent: Parent | null;
  private readonly isUnderstood: boolean;
  private loweredAttributes: readonly defs.DefAttribute[] | null = null;
  private loweredHeader: Header | null = null;

  constructor(site: Site, item: Item, name: Token | null, parent: Parent | null) {
    this.site = site;
    this.item = item;
    this.parent = parent;
    this.name = name?.text ?? "impl";
    this.span = item.headerSpan;
    this.nameSpan = name ? nameSpan(name) : item.headerSpan;
    this.crate = site.crate.public;
    this.module = site.table.module;
    const isOfTrait = !name || parent?.kind === "trait" || parent?.item.trait;
    this.visibility = isOfTrait ? "public" : lowerVisibility(site, item.visibility);
    this.isUnderstood = checkAttributes(site.crate, item.attributes, attributeTargetOf(item, parent !== null));
  }

  get attributes(): readonly defs.DefAttribute[] {
    this.loweredAttributes ??= lowerAttributes(this.item.attributes);
    return this.loweredAttributes;
  }

  /** Everything but the body and the members, with the context in which those are lowered. */
  get header(): Header {
    this.loweredHeader ??= this.lowerHeader();
    return this.loweredHeader;
  }

  dispose(): void {
    detachAll(this);
    this.loweredHeader = null;
  }

  protected abstract lowerHeader(): Header;

  /** A member sees the generics of its impl or trait, and shares the flaws of that header. */
  protected context(self: defs.Def): Context {
    const outer = this.parent?.header.cx;
    const flaws: Flaws = { flaw: this.isUnderstood ? (outer?.flaws.flaw ?? null) : "unsupported" };
    if (outer) return itemContext(this.site, self, flaws, outer.rib, outer.trait);
    const { rib } = this.site;
    const isConst = self.kind === "const" || self.kind === "static";
    return itemContext(this.site, self, flaws, rib && { kind: isConst ? "constItem" : "item", parent: rib });
  }
}

function countLifetimes({ params }: ast.Generics): number {
  let count = 0;
  for (const param of params) if (param.kind === "lifetimeParam") count++;
  return count;
}

export class Adt extends Definition<ast.AdtItem, ReturnType<typeof lowerAdtHeader>> implements defs.AdtDef {
  readonly kind = "adt";
  readonly form = this.item.form;
  readonly lifetimeCount = countLifetimes(this.item.generics);
  readonly variants: readonly Variant[] = mapped(
    enabledOnly(this.item.variants),
    (variant, index) => new Variant(this, variant, index),
  );

  constructor(site: Site, item: ast.AdtItem) {
    super(site, item, item.name, null);
  }

  protected lowerHeader() {
    return lowerAdtHeader(this.context(this), this, this.item);
  }

  get generics(): defs.Generics {
    return this.header.generics;
  }
}

class Variant implements defs.VariantDef {
  readonly kind = "variant";
  readonly adt: Adt;
  readonly index: number;
  readonly name: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly crate: defs.Crate;
  readonly module: Module;
  readonly visibility: Visibility;
  readonly shape: defs.VariantDef["shape"];
  attachments: unknown[] | undefined = undefined;
  private readonly item: ast.Variant;
  private loweredFields: readonly defs.FieldDef[] | null = null;
  private loweredDiscriminant: defs.AnonConstDef | null = null;

  constructor(adt: Adt, item: ast.Variant, index: number) {
    this.adt = adt;
    this.item = item;
    this.index = index;
    this.name = item.name.text;
    this.span = item.span;
    this.nameSpan = nameSpan(item.name);
    this.crate = adt.crate;
    this.module = adt.module;
    this.visibility = adt.visibility;
    this.shape = item.shape;
  }

  get attributes(): readonly defs.DefAttribute[] {
    return lowerAttributes(this.item.attributes);
  }

  get fields(): readonly defs.FieldDef[] {
    this.loweredFields ??= lowerFields(this.adt.header.cx, this.item, this.adt.form === "enum");
    return this.loweredFields;
  }

  get discriminant(): defs.AnonConstDef | null {
    const written = this.item.discriminant;
    if (!written) return null;
    this.loweredDiscriminant ??= lowerDiscriminant(this.adt.header.cx, written);
    return this.loweredDiscriminant;
  }
}

export class Trait extends Definition<ast.TraitItem, ReturnType<typeof lowerTraitHeader>> implements defs.TraitDef {
  readonly kind = "trait";
  readonly isAuto = this.item.isAuto;
  readonly isUnsafe = this.item.isUnsafe;
  readonly lifetimeCount = countLifetimes(this.item.generics);
  private members: Members | null = null;

  constructor(site: Site, item: ast.TraitItem) {
    super(site, item, item.name, null);
  }

  protected lowerHeader() {
    return lowerTraitHeader(this.context(this), this, this.item);
  }

  get generics(): defs.Generics {
    return this.header.generics;
  }

  get supertraits(): defs.TraitDef["supertraits"] {
    return this.header.supertraits;
  }

  get items(): readonly defs.AssocDef[] {
    this.members ??= new Members(this);
    return this.members.all();
  }

  membersNamed(name: string): readonly defs.AssocDef[] {
    this.members ??= new Members(this);
    return this.members.named(name);
  }
}

export class Impl extends Definition<ast.ImplItem, ReturnType<typeof lowerImplHeader>> implements defs.ImplDef {
  readonly kind = "impl";
  readonly isNegative = this.item.isNegative;
  readonly isUnsafe = this.item.isUnsafe;
  readonly isDerived = this.item.span.expansion?.kind === "derive";
  private members: Members | null = null;

  constructor(site: Site, item: ast.ImplItem) {
    super(site, item, null, null);
  }

  protected lowerHeader() {
    return lowerImplHeader(this.context(this), this, this.item);
  }

  get generics(): defs.Generics {
    return this.header.generics;
  }

  get trait(): defs.ImplDef["trait"] {
    return this.item.trait && this.header.trait;
  }

  get selfType(): HirType {
    return this.header.selfType;
  }

  get items(): readonly defs.AssocDef[] {
    this.members ??= new Members(this);
    return this.members.all();
  }

  membersNamed(name: string): readonly defs.AssocDef[] {
    this.members ??= new Members(this);
    return this.members.named(name);
  }
}

export class Fn extends Definition<ast.FnItem, ReturnType<typeof lowerFnHeader>> implements defs.FnDef {
  readonly kind = "fn";
  readonly container: Parent | null;
  readonly fullSpan = this.item.span;
  readonly hasBody = this.item.body !== null;
  readonly hasSelf = this.item.hasSelf;
  readonly isUnsafe = this.item.safety === "unsafe";
  readonly isConst = this.item.isConst;
  readonly isAsync = this.item.isAsync;
  readonly abi = this.item.abi;
  readonly isImplicitMain: boolean;
  private loweredBody: Body | null = null;

  constructor(site: Site, item: ast.FnItem, container: Parent | null, isImplicitMain = false) {
    super(site, item, item.name, container);
    this.container = container;
    this.isImplicitMain = isImplicitMain;
  }

  protected lowerHeader() {
    // An `extern` block is checked once for all its functions.
    if (this.hasBody || this.container) checkAbi(this.site.crate, this.abi, this.item.headerSpan);
    return lowerFnHeader(this.context(this), this, this.item);
  }

  get generics(): defs.Generics {
    return this.header.generics;
  }

  get signature(): defs.Signature {
    return this.header.signature;
  }

  get body(): Body | null {
    if (!this.item.body) return null;
    this.loweredBody ??= lowerFnBody(this.header.cx, this.item, this.item.body);
    return this.loweredBody;
  }

  /** A macro may use one item twice, so this must wait until the whole crate is lowered. */
  releaseTokens(): void {
    const { body } = this.item;
    if (this.loweredBody && body && typeof body !== "function") body.contents = NO_TOKENS;
  }

  override dispose(): void {
    super.dispose();
    this.loweredBody = null;
  }
}

/** A function without parameters or a result, which stands for code that has no signature of its own. */
export function bareFnItem(name: Token, span: Span, body: () => ast.Block | null): ast.FnItem {
  return {
    kind: "fn",
    attributes: ast.NONE,
    visibility: null,
    span,
    headerSpan: name,
    name,
    generics: ast.NO_GENERICS,
    params: ast.NONE,
    output: null,
    paramsSpan: name,
    hasSelf: false,
    isVariadic: false,
    safety: null,
    isConst: false,
    isAsync: false,
    abi: "Rust",
    body,
  };
}

/** Keeps the place of a function whose header does not parse. No path leads to it. */
export function brokenFn(site: Site, item: ast.Item, name: Token): Fn {
  return new Fn(
    site,
    bareFnItem(name, item.span, () => null),
    null,
  );
}

abstract class Value extends Definition<ast.ValueItem, ReturnType<typeof lowerValueType>> {
  readonly fullSpan = this.item.span;
  readonly hasBody = this.item.value !== null;
  private loweredBody: Body | null = null;

  get type(): HirType {
    return this.header.type;
  }

  get body(): Body | null {
    if (!this.item.value) return null;
    this.loweredBody ??= lowerConstBody(this.header.cx, this.item.value);
    return this.loweredBody;
  }
}

export class Const extends Value implements defs.ConstDef {
  readonly kind = "const";
  readonly container: Parent | null;

  constructor(site: Site, item: ast.ValueItem, container: Parent | null) {
    super(site, item, item.name, container);
    this.container = container;
  }

  protected lowerHeader() {
    return lowerValueType(this.context(this), this.item);
  }
}

export class Static extends Value implements defs.StaticDef {
  readonly kind = "static";
  readonly isMutable = this.item.isMutable;
  readonly isUnsafe = this.item.safety === "unsafe";

  constructor(site: Site, item: ast.ValueItem) {
    super(site, item, item.name, null);
  }

  protected lowerHeader() {
    return lowerValueType(this.context(this), this.item);
  }
}

type AliasHeader = ReturnType<typeof lowerAliasHeader>;

export class TypeAlias extends Definition<ast.TypeItem, AliasHeader> implements defs.TypeAliasDef {
  readonly kind = "typeAlias";
  readonly lifetimeCount = countLifetimes(this.item.generics);

  constructor(site: Site, item: ast.TypeItem) {
    super(site, item, item.name, null);
  }

  protected lowerHeader() {
    return lowerAliasHeader(this.context(this), this.item);
  }

  get generics(): defs.Generics {
    return this.header.generics;
  }

  get type(): HirType {
    return this.header.type ?? { kind: "error", span: this.span };
  }
}

export class AssocType extends Definition<ast.TypeItem, AliasHeader> implements defs.AssocTypeDef {
  readonly kind = "assocType";
  readonly container: Parent;

  constructor(site: Site, item: ast.TypeItem, container: Parent) {
    super(site, item, item.name, container);
    this.container = container;
  }

  protected lowerHeader() {
    return lowerAliasHeader(this.context(this), this.item);
  }

  get generics(): defs.Generics {
    return this.header.generics;
  }

  get bounds(): defs.AssocTypeDef["bounds"] {
    return this.header.bounds;
  }

  get isSized(): boolean {
    return this.header.isSized;
  }

  get type(): HirType | null {
    return this.header.type;
  }
}

/** Lowers all of a definition, so that its problems are known and the items inside it are declared. */
export function complete(def: defs.Def): void {
  if (def instanceof Fn) {
    void [def.header, def.body];
  } else if (def instanceof Adt) {
    void def.header;
    for (const variant of def.variants) void [variant.fields, variant.discriminant];
  } else if (def instanceof Impl || def instanceof Trait) {
    void def.header;
    // What a derive writes names only std's items and its own. It is declared if a check or a run needs it.
    if (!(def instanceof Impl && def.isDerived && def.crate.isUser)) for (const item of def.items) complete(item);
  } else if (def instanceof Value) void [def.header, def.body];
  else if (def instanceof Definition) void def.header;
}

export function dispose(def: defs.Def): void {
  if (def instanceof Definition) def.dispose();
}
