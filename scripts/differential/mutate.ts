/** The small edits that people make while they fight the borrow checker. Each keeps the source parsable. */
import { indented, type Piece, statementsOf } from "../support/outline.ts";
import type { Random } from "../support/random.ts";
import type { Sample } from "../support/rustc.ts";

/** Null where the source offers no place for it. */
type Mutation = (lines: readonly string[], random: Random) => readonly string[] | null;

const textOf = (lines: readonly string[], { first, last }: Piece) => lines.slice(first, last + 1);

function onStatement(
  edit: (lines: readonly string[], piece: Piece, later: Piece, random: Random) => readonly string[] | null,
): Mutation {
  return (lines, random) => {
    const statements = statementsOf(lines);
    if (statements.length === 0) return null;
    const piece = random.pick(statements);
    const later = random.pick(
      statements.filter(({ parent, first }) => parent === piece.parent && first >= piece.first),
    );
    return edit(lines, piece, later, random);
  };
}

const declares = (lines: readonly string[], piece: Piece) => /^\s*let /.test(lines[piece.first]);

function wrapIn(opening: string, closing: string): Mutation {
  return onStatement((lines, piece) => {
    const text = textOf(lines, piece);
    if (declares(lines, piece) || (opening.includes("||") && /\b(return|break|continue)\b/.test(text.join())))
      return null;
    return lines.toSpliced(piece.first, text.length, opening, ...text, closing);
  });
}

function replacing(pattern: RegExp, ...replacements: string[]): Mutation {
  return (lines, random) => {
    const source = lines.join("\n");
    const matches = [...source.matchAll(pattern)];
    if (matches.length === 0) return null;
    const { index, 0: found } = random.pick(matches);
    return (source.slice(0, index) + random.pick(replacements) + source.slice(index + found.length)).split("\n");
  };
}

const mutations: Readonly<Record<string, Mutation>> = {
  reorder: onStatement((lines, piece, later) => {
    const name = /^\s*let (?:mut )?(\w+)/.exec(lines[piece.first])?.[1];
    const passed = lines.slice(piece.last + 1, later.last + 1);
    if (passed.length === 0 || (name && new RegExp(`\\b${name}\\b`).test(passed.join()))) return null;
    return lines.toSpliced(piece.first, later.last - piece.first + 1, ...passed, ...textOf(lines, piece));
  }),
  repeat: onStatement((lines, piece, later) => lines.toSpliced(later.last + 1, 0, ...textOf(lines, piece))),
  remove: onStatement((lines, piece) =>
    declares(lines, piece) ? null : lines.toSpliced(piece.first, piece.last - piece.first + 1),
  ),
  addUse: onStatement((lines, piece, later, random) => {
    const name = /^\s*let (?:mut )?([a-z]\w*)\s*[:=;]/.exec(lines[piece.first])?.[1];
    const use = random.pick([`drop(${name});`, `let _seen = &${name};`, `let _changed = &mut ${name};`]);
    return name ? lines.toSpliced(later.last + 1, 0, use) : null;
  }),
  sharedForMutable: replacing(/(?<=let \w+ = |let mut \w+ = |in )&mut |&mut (?=self)/g, "&"),
  mutableForShared: replacing(/(?<=let \w+ = |let mut \w+ = |look\(|in )&(?![&']|mut)|&(?=self\b[,)])/g, "&mut "),
  anyBorrow: replacing(/&mut /g, "&"),
  dropMut: replacing(/(?<=let |[(,] ?|\|)mut (?=\w)/g, ""),
  dropMove: replacing(/\bmove (?=[|{])/g, ""),
  addMove: replacing(/(?<== |\()(?=\|[\w, ]*\| )/g, "move "),
  changeLifetime: (lines, random) => {
    const declared = new Set(lines.join().match(/'[a-z]\b(?!')/g));
    return replacing(
      /(?<=&|\+ |\b[A-Z]\w*<(?!.*\bstruct))'(?:[a-z]|static)\b(?![':])/g,
      "'static",
      "'_",
      ...declared,
    )(lines, random);
  },
  inBlock: onStatement((lines, piece, later) => {
    const inside = lines.slice(piece.first, later.last + 1);
    const after = lines.slice(later.last + 1, piece.parent?.last).join();
    const escapes = [...inside.join().matchAll(/\blet (?:mut )?(\w+)/g)].some(([, name]) =>
      new RegExp(`\\b${name}\\b`).test(after),
    );
    return escapes ? null : lines.toSpliced(piece.first, inside.length, "{", ...inside, "}");
  }),
  inLoop: wrapIn("for _ in 0..2 {", "}"),
  inBranch: wrapIn("if 1 < 2 {", "}"),
  inClosure: wrapIn("(|| {", "})();"),
  inKeptClosure: wrapIn("let mut _later = move || {", "};"),
};

/** Applies one to three mutations. Null if none changed anything. */
export function mutate(sample: Sample, random: Random): Sample | null {
  const original = indented(sample.source.split("\n"));
  let lines: readonly string[] = original.split("\n");
  for (let left = 1 + random.below(3), tries = 0; left > 0 && tries < 40; tries++) {
    const mutated = random.pick(Object.values(mutations))(lines, random);
    if (!mutated) continue;
    lines = mutated;
    left--;
  }
  const source = indented(lines);
  return source === original ? null : { ...sample, source };
}
