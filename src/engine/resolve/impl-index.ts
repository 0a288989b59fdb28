/** Finds a crate's impls and traits by name, reading as few of them as it can. */
import { type ImplItem, lastName, NONE, soleName } from "../syntax/ast.ts";
import { outermostSpan } from "../syntax/span.ts";
import { type CatalogueReader, INHERENT_IMPLS, TRAITS } from "./catalogue.ts";
import { Impl, TypeAlias } from "./definitions.ts";
import { BLANKET, type Def, type ImplDef, type TraitDef, UNNAMED } from "./defs.ts";
import { pushTo } from "./names.ts";
import type { PendingImpl } from "./pending-impls.ts";

/** So that no answer depends on what was asked before. */
function inSourceOrder<Item extends Def>(defs: Item[]): Item[] {
  return defs.sort((one, other) => {
    const first = outermostSpan(one.span);
    const second = outermostSpan(other.span);
    return first.file === second.file ? first.start - second.start : first.file.name < second.file.name ? -1 : 1;
  });
}

export function writtenHead({ selfType, generics }: ImplItem): string {
  if (selfType.kind !== "path") return UNNAMED;
  const name = soleName(selfType.path)?.text;
  return generics.params.some((param) => param.name.text === name) ? BLANKET : lastName(selfType.path).text;
}

export const writtenTrait = ({ trait }: ImplItem): string => (trait ? lastName(trait).text : INHERENT_IMPLS);

export class ImplIndex {
  /** The other names that imports and aliases give to something. */
  readonly renames = new Map<string, string[]>();
  private readonly isUser: boolean;
  private readonly reader: CatalogueReader | null;
  /** By the trait's name and the head, as the header has them. Under `undefined` are those of every head. */
  private readonly impls = new Map<string, Map<string | undefined, Impl[]>>();
  private readonly pending = new Map<string, Map<string, PendingImpl[]>>();
  private readonly traits: TraitDef[] = [];
  /** A library outlives the user's traits that it is asked about, so only those that it has impls of are kept. */
  private readonly traitAnswers = new Map<TraitDef, Map<string | undefined, readonly ImplDef[]>>();
  private readonly inherentAnswers = new Map<string, Map<string | undefined, readonly ImplDef[]>>();
  private readonly traitsByMember = new Map<string, TraitDef[]>();
  private userMembers: Map<string, ImplDef[]> | null = null;

  constructor(isUser: boolean, reader: CatalogueReader | null) {
    this.isUser = isUser;
    this.reader = reader;
  }

  add(def: Def): void {
    if (def.kind === "trait") this.traits.push(def);
    else if (def instanceof TypeAlias) {
      const { type } = def.item;
      if (type) this.noteRename(type.kind === "path" ? lastName(type.path).text : UNNAMED, def.name);
    } else if (def instanceof Impl) {
      // An impl inside a library's function appears only when that body is read.
      if (def.site.rib) {
        this.traitAnswers.clear();
        this.inherentAnswers.clear();
      }
      const byHead = innerMap(this.impls, writtenTrait(def.item));
      pushTo(byHead, undefined, def);
      if (!this.isUser) pushTo(byHead, writtenHead(def.item), def);
    }
  }

  putOff(impl: PendingImpl): void {
    pushTo(innerMap(this.pending, impl.trait), impl.head, impl);
  }

  private declarePending(trait: string, head: string | undefined): void {
    const byHead = this.pending.get(trait);
    if (!byHead) return;
    for (const each of head === undefined ? byHead.keys() : [head]) {
      for (const impl of byHead.get(each)?.splice(0) ?? NONE) impl.declare();
    }
  }

  noteRename(original: string, name: string): void {
    if (!this.renames.get(original)?.includes(name)) pushTo(this.renames, original, name);
  }

  readAll(): void {
    this.reader?.readAll();
    for (const trait of this.pending.keys()) this.declarePending(trait, undefined);
  }

  private namesFor(original: string): string[] {
    const names = [original];
    for (let at = 0; at < names.length; at++) {
      for (const other of this.renames.get(names[at]) ?? NONE) if (!names.includes(other)) names.push(other);
    }
    return names;
  }

  private headsFor(head: string | undefined): readonly (string | undefined)[] {
    return head === undefined ? [head] : this.namesFor(head);
  }

  traitImpls(trait: TraitDef, asked?: string): readonly ImplDef[] {
    if (trait.crate.isUser && !this.isUser) return NONE;
    const head = this.isUser ? undefined : asked;
    const known = this.traitAnswers.get(trait)?.get(head);
    if (known) return known;
    const found: Impl[] = [];
    for (const name of this.namesFor(trait.name)) {
      for (const each of this.headsFor(head)) {
        this.reader?.readTraitImpls(name, each);
        this.declarePending(name, each);
        for (const impl of this.impls.get(name)?.get(each) ?? NONE)
          if (impl.trait?.resolution === trait) found.push(impl);
      }
    }
    innerMap(this.traitAnswers, trait).set(head, inSourceOrder(found));
    return found;
  }

  private userImplsWith(name: string): readonly ImplDef[] {
    if (!this.userMembers) {
      this.userMembers = new Map();
      for (const impl of inSourceOrder(this.impls.get(INHERENT_IMPLS)?.get(undefined) ?? [])) {
        for (const member of impl.items) addOnce(this.userMembers, member.name, impl);
      }
    }
    return this.userMembers.get(name) ?? NONE;
  }

  inherentImplsWith(name: string, head?: string): readonly ImplDef[] {
    if (this.isUser) return this.userImplsWith(name);
    const known = this.inherentAnswers.get(name)?.get(head);
    if (known) return known;
    const found: Impl[] = [];
    for (const each of this.headsFor(head)) {
      const read = this.reader?.readWithMember(INHERENT_IMPLS, name, each);
      for (const impl of this.impls.get(INHERENT_IMPLS)?.get(each) ?? NONE) {
        if ((!read || read.includes(impl)) && impl.membersNamed(name).length > 0) found.push(impl);
      }
    }
    innerMap(this.inherentAnswers, name).set(head, inSourceOrder(found));
    return found;
  }

  traitsWith(name: string): readonly TraitDef[] {
    if (!this.reader) {
      for (const trait of this.traits.splice(0))
        for (const item of trait.items) addOnce(this.traitsByMember, item.name, trait);
    } else if (!this.traitsByMember.has(name)) {
      const read = this.reader.readWithMember(TRAITS, name);
      const found = this.traits.filter((trait) => read.includes(trait) && trait.membersNamed(name).length > 0);
      this.traitsByMember.set(name, inSourceOrder(found));
    }
    return this.traitsByMember.get(name) ?? NONE;
  }
}

function innerMap<Outer, Key, Value>(maps: Map<Outer, Map<Key, Value>>, key: Outer): Map<Key, Value> {
  let inner = maps.get(key);
  if (!inner) {
    inner = new Map();
    maps.set(key, inner);
  }
  return inner;
}

/** A container may have a type and a function of one name. */
function addOnce<Container>(index: Map<string, Container[]>, name: string, container: Container): void {
  if (index.get(name)?.at(-1) !== container) pushTo(index, name, container);
}
