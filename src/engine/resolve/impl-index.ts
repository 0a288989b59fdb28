/** Finds a crate's impls and traits by name, reading as few of them as it can. */
import { lastName, NONE } from "../syntax/ast.ts";
import { outermostSpan } from "../syntax/span.ts";
import { type Deferred, hasWord, type MemberText, mayDeclare, reachableText } from "./deferred.ts";
import { Impl } from "./definitions.ts";
import type { Def, ImplDef, TraitDef } from "./defs.ts";
import { pushTo } from "./names.ts";

/** So that no answer depends on what was asked before. */
function inSourceOrder(impls: readonly Impl[]): readonly ImplDef[] {
  const placed = impls.map((impl) => ({ impl, span: outermostSpan(impl.span) }));
  placed.sort(({ span: first }, { span: second }) =>
    first.file === second.file ? first.start - second.start : first.file.name < second.file.name ? -1 : 1,
  );
  return placed.map(({ impl }) => impl);
}

export class ImplIndex {
  private readonly isUser: boolean;
  private deferred: Deferred[] = [];
  /** By the name that the trait has in the impl's header. */
  private readonly traitImplsByName = new Map<string, Impl[]>();
  /** The other names under which something is imported. */
  private readonly renames = new Map<string, string[]>();
  private readonly implsByTrait = new WeakMap<TraitDef, readonly ImplDef[]>();
  private readonly inherentImpls: Impl[] = [];
  /** Those of the inherent impls that have been asked about, but whose members are not indexed yet. */
  private unindexed: { readonly impl: Impl; readonly members: MemberText | null }[] = [];
  private readonly inherentByMember = new Map<string, Impl[]>();
  private readonly completeMembers = new Map<string, readonly ImplDef[]>();
  private readonly traits: TraitDef[] = [];
  private readonly traitsByMember = new Map<string, TraitDef[]>();

  constructor(isUser: boolean) {
    this.isUser = isUser;
  }

  add(def: Def): void {
    if (def.kind === "trait") this.traits.push(def);
    if (!(def instanceof Impl)) return;
    if (def.item.trait) pushTo(this.traitImplsByName, lastName(def.item.trait).text, def);
    else this.inherentImpls.push(def);
  }

  defer(deferred: Deferred): void {
    this.deferred.push(deferred);
  }

  noteRename(original: string, name: string): void {
    if (!this.renames.get(original)?.includes(name)) pushTo(this.renames, original, name);
  }

  /** Reading a macro call may defer more. */
  readWhere(isWanted: (deferred: Deferred) => boolean): void {
    const kept: Deferred[] = [];
    while (this.deferred.length > 0) {
      for (const deferred of this.deferred.splice(0)) {
        if (isWanted(deferred)) deferred.read();
        else kept.push(deferred);
      }
    }
    this.deferred = kept;
  }

  traitImpls(trait: TraitDef): readonly ImplDef[] {
    const known = this.implsByTrait.get(trait);
    if (known) return known;
    const names = new Set([trait.name]);
    for (const name of names) for (const other of this.renames.get(name) ?? []) names.add(other);
    const all = [...names];
    this.readWhere(({ traitText }) => traitText !== null && all.some((name) => hasWord(traitText, name)));
    const named = all.flatMap((name) => this.traitImplsByName.get(name) ?? []);
    const impls = inSourceOrder(named.filter((impl) => impl.trait?.resolution === trait));
    this.implsByTrait.set(trait, impls);
    return impls;
  }

  inherentImplsWith(name: string): readonly ImplDef[] {
    const known = this.completeMembers.get(name);
    if (known) return known;
    this.readWhere(({ members }) => members !== null && mayDeclare(members, name));
    for (const impl of this.inherentImpls.splice(0)) {
      const { items } = impl.item;
      this.unindexed.push({
        impl,
        members: this.isUser || typeof items === "function" ? null : reachableText(items, impl.site.macros),
      });
    }
    this.unindexed = this.unindexed.filter(({ impl, members }) => {
      if (members && !mayDeclare(members, name)) return true;
      for (const member of new Set(impl.items.map((item) => item.name))) pushTo(this.inherentByMember, member, impl);
      return false;
    });
    const impls = inSourceOrder(this.inherentByMember.get(name) ?? NONE);
    this.completeMembers.set(name, impls);
    return impls;
  }

  traitsWith(name: string): readonly TraitDef[] {
    for (const trait of this.traits.splice(0)) {
      for (const member of new Set(trait.items.map((item) => item.name))) pushTo(this.traitsByMember, member, trait);
    }
    return this.traitsByMember.get(name) ?? NONE;
  }
}
