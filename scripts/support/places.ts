/** The generator's view of variables and their parts. Types are the text that Rust writes for them. */
import { fields } from "./grammar.ts";

export interface Variable {
  readonly name: string;
  readonly type: string;
  readonly isMutable: boolean;
  readonly isParameter: boolean;
  /** Only a guess, which keeps most programs close to valid. */
  seemsMoved: boolean;
}

export interface Place {
  readonly root: Variable;
  readonly type: string;
  readonly text: string;
  /** As it is written before a `.`, where Rust dereferences by itself. */
  readonly receiver: string;
  readonly isWritable: boolean;
  readonly isBehindShared: boolean;
  readonly isMovable: boolean;
}

export const isCopy = (type: string) => /^(i32|bool|Point|&(?!mut ).*|Option<(i32|Point|&(?!mut ).*)>)$/.test(type);
const isUnsized = (type: string) => /^(str|dyn .*|\[[^;]*\])$/.test(type);
export const withElement = (text: string, element: string, name = "T") =>
  text.replace(new RegExp(`\\b${name}\\b`, "g"), element);

/** What `T` must be for the pattern to be this type: "" if it has no `T`, null if they do not fit. */
export function elementFor(pattern: string, type: string): string | null {
  const [before, after] = pattern.split(/\bT\b/);
  if (after === undefined) return pattern === type ? "" : null;
  if (!type.startsWith(before) || !type.endsWith(after)) return null;
  const element = type.slice(before.length, type.length - after.length);
  return element === "" || /^mut |^[^[]*;/.test(element) || isUnsized(element) ? null : element;
}

function partsOf(place: Place): Place[] {
  const [, pointer, target] = /^(&mut |&)(.*)$/.exec(place.type) ?? /^(Box)<(.*)>$/.exec(place.type) ?? [];
  if (pointer) {
    const text = `*${place.text}`;
    const isImplied = pointer !== "Box" && place.receiver === place.text && !target.startsWith("&");
    const isBehindShared = place.isBehindShared || pointer === "&";
    const isWritable = pointer === "Box" ? place.isWritable : !isBehindShared;
    const isMovable = pointer === "Box" && place.isMovable;
    return [
      {
        ...place,
        type: target,
        text,
        receiver: isImplied ? place.text : `(${text})`,
        isWritable,
        isBehindShared,
        isMovable,
      },
    ];
  }
  return Object.entries(fields).flatMap(([pattern, parts]) => {
    const element = elementFor(pattern, place.type);
    return Object.entries(element === null ? {} : parts).map(([step, type]) => {
      const text = place.receiver + step;
      const isMovable = place.isMovable && step !== "[0]";
      return { ...place, type: withElement(type, element ?? ""), text, receiver: text, isMovable };
    });
  });
}

export function placesOf(root: Variable): Place[] {
  const { name, type, isMutable } = root;
  const places = [
    { root, type, text: name, receiver: name, isWritable: isMutable, isBehindShared: false, isMovable: true },
  ];
  for (const place of places) places.push(...partsOf(place));
  return places.filter((place) => !isUnsized(place.type));
}
