import type { CustomType } from "tagline";

export function fits(value: bigint): boolean {
  return BigInt.asUintN(256, value) === value;
}

/** An integer from 0 to 2^256 - 1, in decimal or with a `0x`, `0o` or `0b` prefix. */
export const uint256: CustomType<bigint> = {
  name: "uint256",
  parse(text) {
    if (/^(\d{1,256}|0x[\da-f]{1,256}|0o[0-7]{1,256}|0b[01]{1,256})$/i.test(text) && fits(BigInt(text)))
      return BigInt(text);
    throw new Error("expected an integer from 0 to 2^256 - 1, such as 42 or 0xff");
  },
};
