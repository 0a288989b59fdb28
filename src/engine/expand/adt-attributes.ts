/** The helper attributes that procedural macros read and remove. */
import type { AdtItem, Attribute, Attributed } from "../syntax/ast.ts";
import { activeAttributes } from "./cfg.ts";

export function attributesNamed({ attributes }: Attributed, name: string): Attribute[] {
  return activeAttributes(attributes).filter((attribute) => attribute.name === name);
}

export function withoutAttributes(adt: AdtItem, names: readonly string[]): AdtItem {
  const strip = <Node extends Attributed>(node: Node): Node => ({
    ...node,
    attributes: activeAttributes(node.attributes).filter(({ name }) => !names.includes(name)),
  });
  const variants = adt.variants.map((variant) => ({ ...strip(variant), fields: variant.fields.map(strip) }));
  return { ...strip(adt), variants };
}
