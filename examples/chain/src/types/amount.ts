import type { CustomType } from "tagline";

/** How many decimal places each unit has. An atom is the smallest amount. */
const PLACES = { DCR: 8, mDCR: 5, uDCR: 2, atoms: 0 };

export type Unit = keyof typeof PLACES;
export const UNITS = Object.keys(PLACES) as Unit[];

const SUPPLY = 21_000_000n * 10n ** 8n;

export function formatAmount(atoms: bigint, unit: Unit = "DCR"): string {
  const places = PLACES[unit];
  const digits = String(atoms).padStart(places + 1, "0");
  return `${places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits} ${unit}`;
}

/** An amount of coin, as a count of atoms. It never passes through a float, so it is exact. */
export const amount: CustomType<bigint> = {
  name: "amount",
  parse(text) {
    const match = /^(?=\.?\d)(\d{0,30})(?:\.(\d{0,30}))? ?([a-z]+)?$/i.exec(text);
    const unit = UNITS.find((name) => name === (match?.[3] ?? "DCR"));
    if (!match || !unit) throw new Error(`expected an amount such as 1.5 or 20mDCR; the units are ${UNITS.join(", ")}`);
    const fraction = (match[2] ?? "").replace(/0+$/, "");
    if (fraction.length > PLACES[unit]) throw new Error("it is finer than one atom, 0.00000001 DCR");
    const atoms = BigInt(match[1] + fraction.padEnd(PLACES[unit], "0"));
    if (atoms > SUPPLY) throw new Error("it is more than the 21 million DCR that can exist");
    return atoms;
  },
  format: formatAmount,
};
