/**
 * Writes a `Recording` while a run goes on. An allocation is followed from the moment that it is a variable of the
 * user's, or that a followed one points at it, so the library's own temporaries never show.
 */
import { rangeOf, type SourceRange } from "../../syntax/lines.ts";
import { outermostSpan, type Span } from "../../syntax/span.ts";
import { printTy } from "../../types/print.ts";
import type { Code } from "../compile/code.ts";
import { suspendedAt } from "../futures.ts";
import { currentOp, type Frame, type Machine, type Op } from "../machine.ts";
import { type Allocation, type Cell, FunctionPointer, Pointer, UnionState, Vacancy } from "../memory.ts";
import { libraryNameOf, Shape } from "../shape.ts";
import {
  type BlockKind,
  type RecordedBlock,
  type RecordedCell,
  type RecordedFrame,
  type RecordedType,
  type Recording,
  stepFlags,
} from "./model.ts";

const mostSteps = 1_000_000;
/** Past this many, only the user's own steps are kept. */
const mostLibrarySteps = 200_000;
const mostWrites = 4_000_000;

/** Numbers things in the order in which they are first seen. */
class Table<Key, Entry> {
  readonly entries: Entry[] = [];
  private readonly ids = new Map<Key, number>();

  idOf(key: Key, make: () => Entry): number {
    let id = this.ids.get(key);
    if (id === undefined) {
      const entry = make();
      id = this.entries.push(entry) - 1;
      this.ids.set(key, id);
    }
    return id;
  }
}

function functionName({ body }: Code): string {
  const { owner, closure } = body;
  const container = owner.kind === "fn" ? owner.container : null;
  const self = container?.kind === "impl" ? container.selfType.span : null;
  const prefix = self ? /[\w$]+/.exec(self.file.text.slice(self.start, self.end))?.[0] : container?.name;
  const name = prefix && !prefix.includes("$") ? `${prefix}::${owner.name}` : owner.name;
  if (!closure || closure.form === "asyncFn") return name;
  return `${closure.form === "asyncBlock" ? "async block" : "closure"} in ${name}`;
}

export class Recorder {
  private readonly m: Machine;
  private readonly ranges = new Table<string, SourceRange>();
  private readonly rangeIds = new Map<Span, number | null>();
  private readonly names = new Table<Code, string>();
  private readonly types = new Table<Shape, RecordedType>();
  private readonly frames: RecordedFrame[] = [];
  private readonly blocks: RecordedBlock[] = [];
  private readonly steps: Recording["steps"] = {
    range: [],
    name: [],
    frame: [],
    thread: [],
    flags: [],
    stdoutEnd: [],
    stderrEnd: [],
    writesEnd: [],
  };
  private readonly writes: Recording["writes"] = { block: [], offset: [], cell: [] };
  private readonly pending: { allocation: Allocation; offset: number; count: number }[] = [];
  /** For each frame, the call that it waits for or has last come back from. */
  private readonly callSpans = new WeakMap<Frame, Span | null>();
  private librarySteps = 0;
  private hasNews = false;
  private hasNewsForUser = false;
  private last = { frame: null as Frame | null, line: 0, stdoutEnd: 0 };
  private isComplete = true;

  constructor(m: Machine) {
    this.m = m;
  }

  declared(allocation: Allocation, frame: Frame | null): void {
    if (this.isComplete && allocation.recordedAs < 0) this.follow(allocation, frame && this.frameId(frame));
  }

  changed(allocation: Allocation, offset: number, count: number): void {
    if (!this.isComplete || count === 0) return;
    this.pending.push({ allocation, offset, count });
    this.noteNews();
  }

  freed(allocation: Allocation): void {
    if (!this.isComplete) return;
    this.blocks[allocation.recordedAs].freedStep = this.stepCount;
    if (allocation.origin.kind !== "temporary") this.noteNews();
  }

  retyped({ recordedAs, shape, count }: Allocation): void {
    if (recordedAs >= 0) Object.assign(this.blocks[recordedAs], { type: this.typeId(shape), count });
  }

  pinsChanged(allocation: Allocation): void {
    if (!this.isComplete) return;
    if (allocation.recordedAs < 0) this.follow(allocation, null);
    const pinned = (allocation.pins ?? []).map(({ offset, shape, span }) => ({
      offset,
      type: this.typeId(shape),
      range: this.rangeId(span),
    }));
    this.blocks[allocation.recordedAs].pins.push({ step: this.stepCount, pinned });
    this.noteNews();
  }

  /** A step ends wherever the user's code has changed something in sight, or has reached another line or frame. */
  afterOp(frame: Frame, op: Op): void {
    if (!this.isComplete) return;
    const top = this.m.frame;
    const hasLeft = top.depth < frame.depth && frame.recordedAs >= 0;
    if (hasLeft && frame.user === frame) this.frames[frame.recordedAs].endStep = this.stepCount;
    if (top.user === top && top.depth < frame.depth) this.userStep(top, currentOp(top)?.span ?? null, top.index === 0);
    else if (frame.user === frame && !hasLeft) this.userStep(frame, op.span, false);
    else if (top.code && top.user && top.user !== top && (this.hasNews || top.depth > frame.depth))
      this.libraryStep(top.code, top.user);
    if (frame.user === frame && top !== frame) this.callSpans.set(frame, op.span);
  }

  finish(span: Span | null, freed: Allocation | null): Recording {
    const { user } = this.m.frame;
    const range = this.rangeId(span) ?? this.steps.range.at(-1) ?? null;
    const name = user?.code ? this.nameId(user.code) : this.steps.name.at(-1);
    if (this.isComplete && range !== null && name !== undefined) this.addStep(range, name, user, 0);
    const fault = this.isComplete && freed && freed.recordedAs >= 0 ? freed.recordedAs : null;
    const { isComplete, frames, blocks, steps, writes } = this;
    const tables = { ranges: this.ranges.entries, names: this.names.entries, types: this.types.entries };
    const streams = { stdout: this.m.stdout.text, stderr: this.m.stderr.text };
    return { version: 1, isComplete, fault, ...streams, ...tables, frames, blocks, steps, writes };
  }

  private get stepCount(): number {
    return this.steps.range.length;
  }

  private noteNews(): void {
    this.hasNews = true;
    this.hasNewsForUser = true;
  }

  private userStep(frame: Frame, opSpan: Span | null, hasReturned: boolean): void {
    const range = this.rangeId(hasReturned ? (this.callSpans.get(frame) ?? opSpan) : opSpan);
    if (range === null) return;
    const line = this.ranges.entries[range].startLine;
    const stdoutEnd = this.m.stdout.text.length;
    const { last } = this;
    if (!this.hasNewsForUser && last.frame === frame && last.line === line && last.stdoutEnd === stdoutEnd) return;
    this.last = { frame, line, stdoutEnd };
    this.addStep(range, this.nameId(frame.code as Code), frame, 0);
    this.hasNewsForUser = false;
  }

  private libraryStep(code: Code, user: Frame): void {
    const range = this.librarySteps < mostLibrarySteps ? this.rangeId(currentOp(user)?.span ?? null) : null;
    if (range === null) return;
    this.librarySteps++;
    const { hasNewsForUser } = this;
    this.addStep(range, this.nameId(code), user, stepFlags.library);
    this.hasNewsForUser = hasNewsForUser;
  }

  private addStep(range: number, name: number, frame: Frame | null, flags: number): void {
    const { steps, writes, m } = this;
    // Following a pointer adds to what is pending.
    for (const { allocation, offset, count } of this.pending) {
      for (let index = offset; index < offset + count; index++) {
        const cell = this.recordedCell(allocation.cells[index]);
        writes.block.push(allocation.recordedAs);
        writes.offset.push(index);
        writes.cell.push(cell);
      }
    }
    this.pending.length = 0;
    this.hasNews = false;
    steps.frame.push(frame ? this.frameId(frame) : -1);
    steps.range.push(range);
    steps.name.push(name);
    steps.thread.push(m.thread.id);
    steps.flags.push(flags | (m.thread.panics.length > 0 ? stepFlags.unwinding : 0));
    steps.stdoutEnd.push(m.stdout.text.length);
    steps.stderrEnd.push(m.stderr.text.length);
    steps.writesEnd.push(writes.cell.length);
    this.isComplete = this.stepCount < mostSteps && writes.cell.length < mostWrites;
  }

  private follow(allocation: Allocation, frame: number | null): void {
    const { origin, shape, count, isLive, cells } = allocation;
    const firstStep = this.stepCount;
    const block = {
      kind: origin.kind as BlockKind,
      name: origin.isCaptures ? "(captured)" : origin.name,
      range: this.rangeId(origin.span),
      frame,
      firstStep,
    };
    allocation.recordedAs = this.blocks.length;
    this.blocks.push({
      ...block,
      isText: origin.isText === true,
      type: this.typeId(shape),
      count,
      freedStep: isLive ? null : firstStep,
      pins: [],
    });
    this.pending.push({ allocation, offset: 0, count: cells.length });
  }

  private recordedCell(cell: Cell): RecordedCell {
    if (typeof cell === "number")
      return Number.isFinite(cell) && !Object.is(cell, -0) ? cell : { text: oddFloatText(cell) };
    if (typeof cell === "bigint") return { text: `${cell}` };
    if (cell instanceof Vacancy)
      return cell.state === "outOfScope" ? null : cell.state === "moved" ? "moved" : "dropped";
    if (cell instanceof FunctionPointer) return { text: cell.name };
    if (cell instanceof UnionState) return cell.field;
    if (!(cell instanceof Pointer)) return null;
    const { allocation, offset, metadata } = cell;
    const isNowhere = allocation.origin.kind === "nowhere";
    if (!isNowhere && allocation.recordedAs < 0) this.follow(allocation, null);
    const place = isNowhere
      ? { block: null, offset: Number(allocation.address) }
      : { block: allocation.recordedAs, offset };
    if (metadata === null) return place;
    return metadata instanceof Shape
      ? { ...place, actualType: this.typeId(metadata) }
      : { ...place, length: Number(metadata) };
  }

  private rangeId(span: Span | null): number | null {
    if (!span) return null;
    let id = this.rangeIds.get(span);
    if (id === undefined) {
      // The arguments of a macro keep their own place; what the macro adds is shown at its call.
      const shown = span.file.isUser && !span.expansion ? span : outermostSpan(span);
      id = shown.file.isUser ? this.ranges.idOf(`${shown.start} ${shown.end}`, () => rangeOf(shown)) : null;
      this.rangeIds.set(span, id);
    }
    return id;
  }

  private nameId(code: Code): number {
    return this.names.idOf(code, () => functionName(code));
  }

  private frameId(frame: Frame): number {
    const unrecorded: Frame[] = [];
    for (let next: Frame | null = frame; next && next.recordedAs < 0; next = next.parent?.user ?? null)
      unrecorded.push(next);
    for (const next of unrecorded.reverse()) {
      const parent = next.parent?.user?.recordedAs ?? null;
      next.recordedAs = this.frames.push({ name: this.nameId(next.code as Code), parent, endStep: null }) - 1;
    }
    return frame.recordedAs;
  }

  private typeId(shape: Shape): number {
    return this.types.idOf(shape, () => {
      const { ty, kind, cells, length, element, future } = shape;
      const variants = shape.variants.map((fields, index) => ({
        name: ty.kind === "adt" ? (ty.def.variants[index]?.name ?? "") : "",
        fields: fields.map(({ name, shape, offset }) => ({ name, type: this.typeId(shape), offset })),
      }));
      const awaitRanges: Record<number, number> = {};
      for (const { terminator } of future?.body.blocks ?? []) {
        const range = terminator.kind === "yield" ? this.rangeId(terminator.span) : null;
        if (future && range !== null) awaitRanges[suspendedAt(future.body, terminator)] = range;
      }
      const isPrivate = ty.kind === "adt" && !ty.def.crate.isUser && ty.def.visibility !== "public";
      const parts = {
        variants,
        element: element && this.typeId(element),
        length,
        pointee: pointeeOf(shape),
        inputCount: future?.inputs.length ?? 0,
        awaitRanges,
      };
      return { name: printTy(ty), kind, libraryName: libraryNameOf(shape), isPrivate, cells, ...parts };
    });
  }
}

const oddFloatText = (x: number) => (x === 0 ? "-0.0" : `${x}`.replace("Infinity", "inf"));

function pointeeOf({ ty }: Shape): RecordedType["pointee"] {
  if (ty.kind !== "ref" && ty.kind !== "pointer") return null;
  const { target } = ty;
  if (target.kind === "slice") return { name: printTy(target.element), sort: "slice" };
  const name = printTy(target);
  return { name, sort: name === "str" ? "slice" : target.kind === "dyn" ? "dyn" : "sized" };
}
