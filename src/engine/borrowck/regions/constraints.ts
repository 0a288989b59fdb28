/** What the type check of a body asks of its regions. */
import type { Body, LocalId, Point } from "../../mir/mir.ts";
import type { OpaqueDef } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import type { Predicate } from "../../types/predicate.ts";
import type { Ty } from "../../types/ty.ts";
import type { Constraint, ConstraintCategory, RegionId } from "../facts.ts";
import type { Intervals } from "../intervals.ts";
import type { Universals } from "./universal.ts";

/** Where and why something is asked. */
export type Site = Omit<Constraint, "longer" | "shorter">;

export type RegionOrigin =
  | { readonly kind: "universal" | "inferred" }
  /** In the type of a local, so live wherever that is. */
  | { readonly kind: "local"; readonly local: LocalId }
  /** In a type that one instruction names, so live there. */
  | { readonly kind: "instruction"; readonly points: Intervals }
  /** Stands for every choice of a bound lifetime, in proving `goal` or else in relating two types. */
  | { readonly kind: "placeholder"; readonly goal: Predicate | null; readonly site: Site };

/** `subject: region` for a type parameter or an alias. It adds no constraint, and is checked once regions are known. */
export interface TypeTest {
  readonly subject: Ty;
  readonly region: RegionId;
  readonly span: Span;
}

/** Something that the signature or a where clause promises: `subject: region`. */
export interface TypeBound {
  readonly subject: Ty;
  /** Null in `for<'x> T::Item<'x>: 'x`, where it is whichever stands at `position` among the subject's regions. */
  readonly region: RegionId | null;
  readonly position: number;
}

/** The type behind an `impl Trait` that the body returns. */
export interface HiddenType {
  readonly def: OpaqueDef;
  readonly ty: Ty;
  readonly span: Span;
}

/** What a closure needs of the body around it, in terms of its own external regions. */
export interface ClosureRequirement {
  readonly longer: RegionId | Ty;
  readonly shorter: RegionId;
  readonly category: ConstraintCategory;
  readonly span: Span;
}

/** As lists by edge, which is a constraint's index. Few are ever needed as a whole. */
export class Constraints {
  count = 0;
  readonly longer: RegionId[];
  readonly shorter: RegionId[];
  readonly points: (Point | null)[];
  readonly categories: ConstraintCategory[];
  private readonly spans: Span[];
  /** The sites that say more than the lists do. */
  private unusual: Map<number, Site> | null = null;

  constructor(expected: number) {
    this.longer = new Array(expected);
    this.shorter = new Array(expected);
    this.points = new Array(expected);
    this.categories = new Array(expected);
    this.spans = new Array(expected);
  }

  add(longer: RegionId, shorter: RegionId, site: Site): void {
    if (longer === shorter) return;
    const edge = this.count++;
    this.longer[edge] = longer;
    this.shorter[edge] = shorter;
    this.points[edge] = site.point;
    this.categories[edge] = site.category;
    this.spans[edge] = site.span;
    if (site.isFromClosure || site.makesOwnedObject) this.unusual = (this.unusual ?? new Map()).set(edge, site);
  }

  at(edge: number): Constraint {
    const site = this.unusual?.get(edge);
    return {
      longer: this.longer[edge],
      shorter: this.shorter[edge],
      category: this.categories[edge],
      span: this.spans[edge],
      point: this.points[edge],
      isFromClosure: site?.isFromClosure ?? false,
      makesOwnedObject: site?.makesOwnedObject ?? false,
    };
  }
}

export interface RegionProblem {
  readonly body: Body;
  readonly universals: Universals;
  /** By region. A region can name only the placeholders before it, so its id also serves as its universe. */
  readonly origins: RegionOrigin[];
  readonly placeholders: RegionId[];
  readonly constraints: Constraints;
  readonly typeBounds: TypeBound[];
  readonly typeTests: TypeTest[];
  readonly hiddenTypes: HiddenType[];
}

export const siteAt = (category: ConstraintCategory, span: Span, point: Point | null = null): Site => ({
  category,
  span,
  point,
  isFromClosure: false,
  makesOwnedObject: false,
});

export function categorized<At extends Site>(site: At, category: ConstraintCategory): At;
export function categorized(site: Site, category: ConstraintCategory): Site {
  if (category === site.category) return site;
  const { span, point, isFromClosure, makesOwnedObject } = site;
  return { category, span, point, isFromClosure, makesOwnedObject };
}
