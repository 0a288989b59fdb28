/** MIR as text, close to what `rustc -Zdump-mir` writes. */
import { printTy } from "../types/print.ts";
import type { Body, Constant, Operand, Place, Rvalue, Statement, Terminator } from "./mir.ts";
import { projectionKey } from "./place.ts";
import { operandsOf } from "./uses.ts";

function placeText({ local, projections }: Place): string {
  let text = `_${local}`;
  for (const step of projections) text = step.kind === "deref" ? `(*${text})` : text + projectionKey(step);
  return text;
}

function constantText(constant: Constant): string | null {
  switch (constant.kind) {
    case "literal":
      return constant.literal.kind === "str" ? JSON.stringify(constant.literal.value) : `${constant.literal.value}`;
    case "item":
    case "static":
      return constant.def.name;
    case "param":
      return constant.param.name;
    case "unit":
    case "fnItem":
      return null;
  }
}

function operandText(operand: Operand): string {
  if (operand.kind !== "constant") return `${operand.kind} ${placeText(operand.place)}`;
  const { constant, ty } = operand;
  return constantText(constant) ?? (ty.kind === "fnDef" ? ty.def.name : printTy(ty));
}

const listText = (operands: readonly Operand[]) => operands.map(operandText).join(", ");

function rvalueText(rvalue: Rvalue): string {
  switch (rvalue.kind) {
    case "use":
      return operandText(rvalue.operand);
    case "ref":
      return `&${rvalue.borrow}${rvalue.isTwoPhase ? " two-phase" : ""} ${placeText(rvalue.place)}`;
    case "rawPointer":
    case "length":
    case "discriminant":
      return `${rvalue.kind}(${placeText(rvalue.place)})`;
    case "cast":
      return `${operandText(rvalue.operand)} as ${printTy(rvalue.ty)} (${rvalue.cast})`;
    case "binary":
    case "unary":
      return `${rvalue.operator}(${listText(operandsOf(rvalue))})`;
    case "repeat":
      return `[${operandText(rvalue.operand)}; _]`;
    case "aggregate": {
      const { aggregate } = rvalue;
      return `${aggregate.kind === "adt" ? aggregate.variant.name : aggregate.kind}(${listText(rvalue.operands)})`;
    }
  }
}

function instructionText(instruction: Statement | Terminator): string {
  switch (instruction.kind) {
    case "assign":
      return `${placeText(instruction.place)} = ${rvalueText(instruction.rvalue)}`;
    case "storageLive":
    case "storageDead":
      return `${instruction.kind}(_${instruction.local})`;
    case "fakeRead":
    case "mention":
    case "ascribe":
    case "drop":
      return `${instruction.kind}(${placeText(instruction.place)})`;
    case "switch":
      return `switch(${operandText(instruction.operand)}) on ${instruction.cases.map(({ value }) => value).join(", ")}`;
    case "call":
      return `${placeText(instruction.destination)} = ${operandText(instruction.callee)}(${listText(instruction.args)})`;
    case "assert":
      return `assert ${instruction.check.kind}(${listText(operandsOf(instruction.check))})`;
    default:
      return instruction.kind;
  }
}

export function dumpBody(body: Body): string {
  const lines = [body.closure ? `${body.closure.form} in ${body.owner.name}` : body.owner.name];
  for (const { id, ty, kind, variable } of body.locals) {
    lines.push(`  let _${id}: ${printTy(ty)} // ${variable?.name ?? kind}`);
  }
  for (const [id, block] of body.blocks.entries()) {
    lines.push(`  bb${id}${block.isCleanup ? " (cleanup)" : ""}:`);
    const edges = block.successors.map((successor) => `bb${successor}`).join(", ");
    for (const [index, instruction] of [...block.statements, block.terminator].entries()) {
      const arrow = instruction === block.terminator && edges ? ` -> ${edges}` : "";
      lines.push(`    ${block.firstPoint + index}: ${instructionText(instruction)}${arrow} // ${instruction.cause}`);
    }
  }
  return [lines.join("\n"), ...body.nested.map(dumpBody)].join("\n\n");
}
