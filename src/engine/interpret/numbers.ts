/** Arithmetic. An integer is a `number` exactly when it is a safe integer, so `===` compares any two. */
import type { BinaryOperator } from "../resolve/hir.ts";

export type Int = number | bigint;

/** `bool` and `char` are unsigned integers too. */
export interface IntType {
  readonly bits: number;
  readonly isSigned: boolean;
  readonly min: Int;
  readonly max: Int;
  /** The bounds, as far as a `number` reaches. */
  readonly low: number;
  readonly high: number;
}

const safe = Number.MAX_SAFE_INTEGER;
const bigSafe = BigInt(safe);

export const normal = (value: bigint): Int => (value >= -bigSafe && value <= bigSafe ? Number(value) : value);

export function intType(bits: number, isSigned: boolean): IntType {
  const min = isSigned ? -(1n << BigInt(bits - 1)) : 0n;
  const max = (1n << BigInt(isSigned ? bits - 1 : bits)) - 1n;
  const [low, high] = [Math.max(Number(min), -safe), Math.min(Number(max), safe)];
  return { bits, isSigned, min: normal(min), max: normal(max), low, high };
}

export const usizeType = intType(64, false);

export const fits = (type: IntType, value: Int) =>
  typeof value === "number" ? value >= type.low && value <= type.high : value >= type.min && value <= type.max;

export function wrap(type: IntType, value: Int): Int {
  if (fits(type, value)) return value;
  if (typeof value === "number" && type.bits <= 32) {
    const spare = 32 - type.bits;
    return type.isSigned ? (value << spare) >> spare : (value << spare) >>> spare;
  }
  return normal(type.isSigned ? BigInt.asIntN(type.bits, BigInt(value)) : BigInt.asUintN(type.bits, BigInt(value)));
}

type Binary = (a: Int, b: Int) => Int;

export function add(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= safe) return a + b;
  return normal(BigInt(a) + BigInt(b));
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a - b) <= safe) return a - b;
  return normal(BigInt(a) - BigInt(b));
}

// Adding 0 turns a negative zero into zero.
export function multiply(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= safe) return a * b + 0;
  return normal(BigInt(a) * BigInt(b));
}

const divide: Binary = (a, b) =>
  typeof a === "number" && typeof b === "number" ? (a - (a % b)) / b + 0 : normal(BigInt(a) / BigInt(b));

const remainder: Binary = (a, b) =>
  typeof a === "number" && typeof b === "number" ? (a % b) + 0 : normal(BigInt(a) % BigInt(b));

const isSmall = (value: Int): value is number => typeof value === "number" && (value | 0) === value;

function shiftRight(a: Int, count: number): Int {
  return typeof a === "number" ? Math.floor(a / 2 ** count) : normal(a >> BigInt(count));
}

function shiftLeft(a: Int, count: number): Int {
  return typeof a === "number" && Math.abs(a * 2 ** count) <= safe
    ? a * 2 ** count
    : normal(BigInt(a) << BigInt(count));
}

export const comparisons: Partial<Record<BinaryOperator, Binary>> = {
  "==": (a, b) => (a === b ? 1 : 0),
  "!=": (a, b) => (a !== b ? 1 : 0),
  "<": (a, b) => (a < b ? 1 : 0),
  "<=": (a, b) => (a <= b ? 1 : 0),
  ">": (a, b) => (a > b ? 1 : 0),
  ">=": (a, b) => (a >= b ? 1 : 0),
};

/** The operation, wrapping. A shift's count is in range, and a divisor is not zero. */
export function intOperation(operator: BinaryOperator, type: IntType): Binary {
  switch (operator) {
    case "+":
      return (a, b) => wrap(type, add(a, b));
    case "-":
      return (a, b) => wrap(type, subtract(a, b));
    case "*":
      return (a, b) => wrap(type, multiply(a, b));
    case "/":
      return divide;
    case "%":
      return remainder;
    case "&":
      return (a, b) => (isSmall(a) && isSmall(b) ? a & b : normal(BigInt(a) & BigInt(b)));
    case "|":
      return (a, b) => (isSmall(a) && isSmall(b) ? a | b : normal(BigInt(a) | BigInt(b)));
    case "^":
      return (a, b) => (isSmall(a) && isSmall(b) ? a ^ b : normal(BigInt(a) ^ BigInt(b)));
    case "<<":
      return (a, b) => wrap(type, shiftLeft(a, Number(b)));
    case ">>":
      return (a, b) => shiftRight(a, Number(b));
    default:
      return comparisons[operator] as Binary;
  }
}

/** The panic message for operands on which the operation fails, or else null. */
export function intCheck(operator: BinaryOperator, type: IntType): (a: Int, b: Int) => string | null {
  const overflows = (a: Int, b: Int) => b === -1 && a === type.min;
  switch (operator) {
    case "+":
      return (a, b) => (fits(type, add(a, b)) ? null : "attempt to add with overflow");
    case "-":
      return (a, b) => (fits(type, subtract(a, b)) ? null : "attempt to subtract with overflow");
    case "*":
      return (a, b) => (fits(type, multiply(a, b)) ? null : "attempt to multiply with overflow");
    case "/":
      return (a, b) => {
        if (b === 0) return "attempt to divide by zero";
        return overflows(a, b) ? "attempt to divide with overflow" : null;
      };
    case "%":
      return (a, b) => {
        if (b === 0) return "attempt to calculate the remainder with a divisor of zero";
        return overflows(a, b) ? "attempt to calculate the remainder with overflow" : null;
      };
    default: {
      const message = `attempt to shift ${operator === "<<" ? "left" : "right"} with overflow`;
      return (_, b) => (b >= 0 && b < type.bits ? null : message);
    }
  }
}

const floatOperations: Partial<Record<BinaryOperator, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

export function floatOperation(operator: BinaryOperator, bits: number): Binary {
  const operate = floatOperations[operator] as Binary | undefined;
  if (!operate) return comparisons[operator] as Binary;
  return bits === 32 ? (a, b) => Math.fround(operate(a, b) as number) : operate;
}

export function floatToInt(type: IntType, value: number): Int {
  if (Number.isNaN(value)) return 0;
  if (value <= type.min) return type.min;
  return value >= type.max ? type.max : normal(BigInt(Math.trunc(value)));
}

export function intToFloat(value: Int, bits: number): number {
  if (bits === 64) return Number(value);
  if (typeof value === "number") return Math.fround(value);
  // Rounding to a double first could make a tie, so the bits that are cut off leave a trace in the last one kept.
  const magnitude = value < 0n ? -value : value;
  const cut = BigInt(magnitude.toString(2).length - 40);
  const kept = (magnitude >> cut) | (magnitude & ((1n << cut) - 1n) ? 1n : 0n);
  return Math.fround(Number(kept << cut)) * (value < 0n ? -1 : 1);
}
