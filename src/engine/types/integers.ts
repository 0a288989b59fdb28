/** Arithmetic on integers that are known. */
import type { BinaryOperator } from "../resolve/hir.ts";
import { intBits, isIntegral, isSignedInt, type Ty } from "./ty.ts";

/** The value as the type holds it. Null for a type that is not an integer or a `bool`. */
export function wrapped(value: bigint | null, ty: Ty): bigint | null {
  if (value === null || ty.kind !== "primitive") return null;
  if (ty.name === "bool") return value & 1n;
  return isIntegral(ty) ? (isSignedInt(ty) ? BigInt.asIntN : BigInt.asUintN)(intBits(ty.name), value) : null;
}

const isShift = (amount: bigint) => amount >= 0n && amount < 128n;

const OPERATIONS: Record<BinaryOperator, (a: bigint, b: bigint) => bigint | boolean | null> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? null : a / b),
  "%": (a, b) => (b === 0n ? null : a % b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => (isShift(b) ? a << b : null),
  ">>": (a, b) => (isShift(b) ? a >> b : null),
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** Exact, not yet wrapped. */
export function calculate(operator: BinaryOperator, a: bigint | null, b: bigint | null): bigint | null {
  const result = a === null || b === null ? null : OPERATIONS[operator](a, b);
  return result === null ? null : BigInt(result);
}
