/** Floats as Rust prints and parses them. */

/** The value is `digits`, with the point after the first, times ten to the `exponent`. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

function fromExponential(text: string): Decimal {
  const [mantissa, exponent] = text.split("e");
  return { digits: mantissa.replace(".", ""), exponent: Number(exponent) };
}

function shortest(x: number, bits: number): Decimal {
  for (let digits = 0; bits === 32 && digits < 9; digits++) {
    const text = x.toExponential(digits);
    if (Math.fround(Number(text)) === x) return fromExponential(text);
  }
  return fromExponential(x.toExponential());
}

/** `x` times ten to the `power`, rounded half to even. */
function scaled(x: number, power: number): bigint {
  let [whole, denominator] = [x, 1n];
  for (; !Number.isInteger(whole); denominator *= 2n) whole *= 2;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(power, 0));
  denominator *= 10n ** BigInt(Math.max(-power, 0));
  const [quotient, twiceRest] = [numerator / denominator, 2n * (numerator % denominator)];
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

function withPoint(digits: string, decimals: number): string {
  if (decimals <= 0) return digits + "0".repeat(-decimals);
  const padded = digits.padStart(decimals + 1, "0");
  return `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

/** `x` is finite and not negative. */
export function floatToText(x: number, bits: number, precision: number | null, isScientific: boolean): string {
  if (precision !== null && !isScientific) return withPoint(scaled(x, precision).toString(), precision);
  if (precision === null) {
    const { digits, exponent } = shortest(x, bits);
    return isScientific
      ? `${withPoint(digits, digits.length - 1)}e${exponent}`
      : withPoint(digits, digits.length - 1 - exponent);
  }
  const { exponent } = fromExponential(x.toExponential(40));
  const digits = scaled(x, precision - exponent).toString();
  const carry = digits.length > precision + 1 ? 1 : 0;
  return `${withPoint(digits.slice(0, precision + 1), precision)}e${exponent + carry}`;
}

export function floatFromText(text: string): number | null {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(text) ? Number.NaN : null;
}
