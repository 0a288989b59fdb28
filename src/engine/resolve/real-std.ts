/**
 * The names that the real `std` has, modelled or not. It tells "not modelled" from "does not exist".
 *
 * A type is named by its own name without a path ("Vec", "Iter"; types that share a name are pooled), or as
 * "i32", "str", "slice", "array", "tuple", "reference", "pointer", "fn" or "never". A `dyn` is named by its trait.
 */
export interface RealStd {
  /** Whether `std::` followed by these segments names a module, an item or a macro. */
  hasPath(segments: readonly string[]): boolean;
  /** Whether the type has an inherent method or const of this name, or the trait an item of this name. */
  hasMember(owner: string, name: string): boolean;
  /** All the names for which `hasMember` holds. */
  membersOf(owner: string): readonly string[];
  /** The names of the traits that declare an item of this name. */
  traitsWithMember(name: string): readonly string[];
  /** How many impls of the trait are written for this type. "*" counts the blanket impls. */
  implCount(trait: string, type: string): number;
}
