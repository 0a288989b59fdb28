/** Finds a crate's impls and traits by name, lowering as few of them as it can. */
import { lastName, NONE } from "../syntax/ast.ts";
import { Impl } from "./definitions.ts";
import type { Def, ImplDef, TraitDef } from "./defs.ts";
import { pushTo } from "./names.ts";

/** The name that the impl's trait was declared with. A library may rename a trait only in the module of the impl. */
function traitNameOf(impl: Impl): string | null {
  if (!impl.item.trait) return null;
  if (impl.crate.isUser) return impl.trait?.resolution.kind === "trait" ? impl.trait.resolution.name : null;
  const { text } = lastName(impl.item.trait);
  const renamed = impl.item.trait.segments.length === 1 ? impl.site.table.imports.get(text)?.[0] : undefined;
  return renamed?.leaf.segments.at(-1)?.text ?? text;
}

/** Each index takes in the definitions that have appeared since it was last asked, as bodies may declare more. */
export class ImplIndex {
  private readonly impls: Impl[] = [];
  private readonly traits: TraitDef[] = [];
  private readonly seen = { traitImpls: 0, inherentImpls: 0, traits: 0 };
  private readonly byTraitName = new Map<string, Impl[]>();
  private byTrait = new WeakMap<TraitDef, readonly ImplDef[]>();
  private readonly inherentByMember = new Map<string, ImplDef[]>();
  private readonly traitsByMember = new Map<string, TraitDef[]>();

  add(def: Def): void {
    if (def instanceof Impl) this.impls.push(def);
    else if (def.kind === "trait") this.traits.push(def);
  }

  traitImpls(trait: TraitDef): readonly ImplDef[] {
    while (this.seen.traitImpls < this.impls.length) {
      const impl = this.impls[this.seen.traitImpls++];
      const name = traitNameOf(impl);
      if (name) pushTo(this.byTraitName, name, impl);
      if (this.seen.traitImpls === this.impls.length) this.byTrait = new WeakMap();
    }
    let impls = this.byTrait.get(trait);
    if (!impls) {
      impls = this.byTraitName.get(trait.name)?.filter((impl) => impl.trait?.resolution === trait) ?? NONE;
      this.byTrait.set(trait, impls);
    }
    return impls;
  }

  inherentImplsWith(name: string): readonly ImplDef[] {
    while (this.seen.inherentImpls < this.impls.length) {
      const impl = this.impls[this.seen.inherentImpls++];
      if (!impl.item.trait)
        for (const member of new Set(impl.items.map((item) => item.name))) pushTo(this.inherentByMember, member, impl);
    }
    return this.inherentByMember.get(name) ?? NONE;
  }

  traitsWith(name: string): readonly TraitDef[] {
    while (this.seen.traits < this.traits.length) {
      const trait = this.traits[this.seen.traits++];
      for (const member of new Set(trait.items.map((item) => item.name))) pushTo(this.traitsByMember, member, trait);
    }
    return this.traitsByMember.get(name) ?? NONE;
  }
}
