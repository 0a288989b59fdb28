/** Plays a recording forwards and backwards. */

import { viewMemory } from "./memory-view.ts";
import { type RecordedCell, type Recording, type Replay, stepFlags } from "./model.ts";
import type { MemoryState } from "./scene.ts";

/** The last of the ascending numbers that is at most `limit`. */
function lastUpTo(numbers: readonly number[], limit: number): number | undefined {
  let [low, high] = [0, numbers.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return numbers[low - 1];
}

function grouped(count: number, keysOf: (index: number) => readonly (number | null)[]): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (let index = 0; index < count; index++) {
    for (const key of keysOf(index)) {
      if (key === null) continue;
      const group = groups.get(key) ?? [];
      groups.set(key, group);
      group.push(index);
    }
  }
  return groups;
}

export function openRecording(recording: Recording): Replay {
  const { steps, writes, blocks, frames } = recording;
  const stepCount = steps.range.length;
  const stepsByThread = grouped(stepCount, (step) => [steps.thread[step]]);
  const blocksByEventStep = grouped(blocks.length, (id) => [blocks[id].firstStep, blocks[id].freedStep]);
  const cells: RecordedCell[][] = blocks.map(() => []);
  const live = new Uint8Array(blocks.length);
  /** What each write replaced, known once it has been played. */
  const replaced: RecordedCell[] = [];
  let current = -1;
  let played = 0;

  function updateLiveness(eventStep: number, now: number): void {
    for (const id of blocksByEventStep.get(eventStep) ?? []) {
      const { firstStep, freedStep } = blocks[id];
      live[id] = firstStep <= now && (freedStep === null || freedStep > now) ? 1 : 0;
    }
  }

  function seek(step: number): void {
    for (; current < step; current++) updateLiveness(current + 1, current + 1);
    for (; current > step; current--) updateLiveness(current, current - 1);
    for (; played < steps.writesEnd[step]; played++) {
      const block = cells[writes.block[played]];
      replaced[played] = block[writes.offset[played]] ?? null;
      block[writes.offset[played]] = writes.cell[played];
    }
    for (; played > steps.writesEnd[step]; played--) {
      cells[writes.block[played - 1]][writes.offset[played - 1]] = replaced[played - 1];
    }
  }

  function stacksAt(step: number): MemoryState["stacks"] {
    return [...stepsByThread].flatMap(([thread, own]) => {
      const stack: number[] = [];
      const top = steps.frame[lastUpTo(own, step) ?? -1] ?? -1;
      for (let frame = top < 0 ? null : top; frame !== null; frame = frames[frame].parent) {
        if ((frames[frame].endStep ?? stepCount) > step) stack.push(frame);
      }
      return stack.length > 0 ? [{ thread, frames: stack.reverse() }] : [];
    });
  }

  const clamped = (index: number) => Math.max(0, Math.min(stepCount - 1, Math.trunc(index) || 0));
  const isLibrary = (step: number) => (steps.flags[step] & stepFlags.library) !== 0;
  return {
    stepCount,
    stepAt(index) {
      const step = clamped(index);
      return {
        range: recording.ranges[steps.range[step]],
        isLibrary: isLibrary(step),
        functionName: recording.names[steps.name[step]],
        thread: steps.thread[step],
        isUnwinding: (steps.flags[step] & stepFlags.unwinding) !== 0,
        stdout: recording.stdout.slice(0, steps.stdoutEnd[step]),
        stderr: recording.stderr.slice(0, steps.stderrEnd[step]),
      };
    },
    memoryAt(index) {
      const step = clamped(index);
      seek(step);
      let since = step;
      while (!isLibrary(step) && since > 0 && isLibrary(since - 1)) since--;
      const justFreed: number[] = [];
      for (let past = since; past <= step; past++) {
        for (const id of blocksByEventStep.get(past) ?? [])
          if (blocks[id].freedStep === past && blocks[id].firstStep < since) justFreed.push(id);
      }
      return viewMemory({ recording, step, cells, live, justFreed, stacks: stacksAt(step) });
    },
    userStepFrom(index, direction) {
      let step = index + direction;
      while (step >= 0 && step < stepCount && isLibrary(step)) step += direction;
      return step >= 0 && step < stepCount ? step : null;
    },
  };
}
