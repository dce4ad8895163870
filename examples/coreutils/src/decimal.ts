import type { CustomType } from "tagline";

/** An exact decimal: `units` × 10^-`places`. */
export interface Decimal {
  readonly units: bigint;
  readonly places: number;
  /** How many characters stood before the point, with the sign and leading zeros. */
  readonly width: number;
}

/** A decimal's units at another number of places, rounded half to even. */
export function rescale({ units, places }: Omit<Decimal, "width">, to: number): bigint {
  if (to >= places) return units * 10n ** BigInt(to - places);
  const step = 10n ** BigInt(places - to);
  const size = units < 0n ? -units : units;
  const [whole, twiceRest] = [size / step, (size % step) * 2n];
  const rounded = twiceRest > step || (twiceRest === step && whole % 2n) ? whole + 1n : whole;
  return units < 0n ? -rounded : rounded;
}

/** The digits of a value, without its sign. */
export function digitsOf(units: bigint, places: number): string {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, "0");
  return places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

export const decimal: CustomType<Decimal> = {
  name: "number",
  parse(text) {
    const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i.exec(text);
    if (!match) throw new Error("expected a number such as 5, -0.25 or 1e6");
    const [, sign = "", whole = "", fraction = "", exponent = "0"] = match;
    const written = { units: BigInt(sign + whole + fraction), places: fraction.length - Number(exponent) };
    const places = Math.max(written.places, 0);
    const width = Math.max(whole.length + Number(exponent), 1) + (sign === "-" ? 1 : 0);
    return { units: rescale(written, places), places, width };
  },
  format: ({ units, places }) => (units < 0n ? "-" : "") + digitsOf(units, places),
};
