/** Finds a crate's impls and traits by name, reading as few of them as it can. */
import { type ImplItem, lastName, NONE, soleName } from "../syntax/ast.ts";
import { outermostSpan } from "../syntax/span.ts";
import { type Deferred, hasWord, type MemberText, mayDeclare, reachableText } from "./deferred.ts";
import { Impl, TypeAlias } from "./definitions.ts";
import { BLANKET, type Def, type ImplDef, type TraitDef, UNNAMED } from "./defs.ts";
import { pushTo } from "./names.ts";

/** So that no answer depends on what was asked before. */
function inSourceOrder(impls: readonly Impl[]): readonly ImplDef[] {
  if (impls.length < 2) return impls;
  const placed = impls.map((impl) => ({ impl, span: outermostSpan(impl.span) }));
  placed.sort(({ span: first }, { span: second }) =>
    first.file === second.file ? first.start - second.start : first.file.name < second.file.name ? -1 : 1,
  );
  return placed.map(({ impl }) => impl);
}

function writtenHead({ selfType, generics }: ImplItem): string {
  if (selfType.kind !== "path") return UNNAMED;
  const name = soleName(selfType.path)?.text;
  return generics.params.some((param) => param.name.text === name) ? BLANKET : lastName(selfType.path).text;
}

/** What has been read, or may be, under one name of a trait or a member. */
interface Search {
  readonly unread: readonly Deferred[];
  readonly answers: Map<string | undefined, readonly ImplDef[]>;
}

export class ImplIndex {
  private readonly isUser: boolean;
  private readonly deferred: Deferred[] = [];
  /** The other names that imports and aliases give to something. */
  private readonly renames = new Map<string, string[]>();
  /** By the name that the trait has in the impl's header. */
  private readonly traitImplsByName = new Map<string, Impl[]>();
  private traitSearches = new WeakMap<TraitDef, Search>();
  private readonly inherentByHead = new Map<string, Impl[]>();
  private readonly memberTexts = new WeakMap<Impl, MemberText>();
  private readonly memberAnswers = new Map<string, readonly ImplDef[]>();
  private readonly readHeads = new Map<string | undefined, readonly Deferred[]>();
  private readonly traits: TraitDef[] = [];
  private readonly traitsByMember = new Map<string, TraitDef[]>();
  private userMembers: Map<string, ImplDef[]> | null = null;

  constructor(isUser: boolean) {
    this.isUser = isUser;
  }

  add(def: Def): void {
    if (def.kind === "trait") this.traits.push(def);
    else if (def instanceof TypeAlias) {
      const { type } = def.item;
      if (type) this.noteRename(type.kind === "path" ? lastName(type.path).text : UNNAMED, def.name);
    } else if (def instanceof Impl) {
      // An impl inside a library's function appears only when that body is read.
      if (def.site.rib) {
        this.traitSearches = new WeakMap();
        this.memberAnswers.clear();
      }
      if (def.item.trait) pushTo(this.traitImplsByName, lastName(def.item.trait).text, def);
      else pushTo(this.inherentByHead, writtenHead(def.item), def);
    }
  }

  defer(deferred: Deferred): void {
    this.deferred.push(deferred);
  }

  noteRename(original: string, name: string): void {
    if (!this.renames.get(original)?.includes(name)) pushTo(this.renames, original, name);
  }

  readAll(): void {
    for (const deferred of this.deferred) deferred.read();
  }

  private namesFor(original: string): string[] {
    const names = new Set([original]);
    for (const name of names) for (const other of this.renames.get(name) ?? []) names.add(other);
    return [...names];
  }

  traitImpls(trait: TraitDef, head?: string): readonly ImplDef[] {
    if (this.isUser && head !== undefined) return this.traitImpls(trait);
    let search = this.traitSearches.get(trait);
    const known = search?.answers.get(head);
    if (known) return known;
    const names = this.namesFor(trait.name);
    if (!search) {
      const unread = this.deferred.filter(
        ({ traitText }) => traitText && names.some((name) => hasWord(traitText, name)),
      );
      search = { unread, answers: new Map() };
      this.traitSearches.set(trait, search);
    }
    const heads = head === undefined ? null : this.namesFor(head);
    for (const deferred of search.unread)
      if (!heads || heads.some((each) => deferred.mayBeFor(each, trait))) deferred.read();
    const named = names.flatMap((name) => this.traitImplsByName.get(name) ?? []);
    const impls = inSourceOrder(
      named.filter((impl) => (!heads || heads.includes(writtenHead(impl.item))) && impl.trait?.resolution === trait),
    );
    search.answers.set(head, impls);
    return impls;
  }

  private declares(impl: Impl, name: string): boolean {
    const { items } = impl.item;
    if (typeof items !== "function") {
      const text = this.memberTexts.get(impl) ?? reachableText(items, impl.site);
      this.memberTexts.set(impl, text);
      if (!mayDeclare(text, name)) return false;
    }
    return impl.items.some((item) => item.name === name);
  }

  private userImplsWith(name: string): readonly ImplDef[] {
    if (!this.userMembers) {
      this.userMembers = new Map();
      for (const impl of inSourceOrder([...this.inherentByHead.values()].flat())) {
        for (const member of new Set(impl.items.map((item) => item.name))) pushTo(this.userMembers, member, impl);
      }
    }
    return this.userMembers.get(name) ?? NONE;
  }

  inherentImplsWith(name: string, head?: string): readonly ImplDef[] {
    if (this.isUser) return this.userImplsWith(name);
    const key = `${head ?? ""} ${name}`;
    const known = this.memberAnswers.get(key);
    if (known) return known;
    const heads = head === undefined ? null : this.namesFor(head);
    const unread =
      this.readHeads.get(head) ??
      this.deferred.filter((each) => each.members && (!heads || heads.some((other) => each.mayBeFor(other, null))));
    this.readHeads.set(head, unread);
    for (const deferred of unread) if (deferred.members && mayDeclare(deferred.members(), name)) deferred.read();
    const candidates = heads
      ? heads.flatMap((each) => this.inherentByHead.get(each) ?? [])
      : [...this.inherentByHead.values()].flat();
    const impls = inSourceOrder(candidates.filter((impl) => this.declares(impl, name)));
    this.memberAnswers.set(key, impls);
    return impls;
  }

  traitsWith(name: string): readonly TraitDef[] {
    for (const trait of this.traits.splice(0)) {
      for (const member of new Set(trait.items.map((item) => item.name))) pushTo(this.traitsByMember, member, trait);
    }
    return this.traitsByMember.get(name) ?? NONE;
  }
}
