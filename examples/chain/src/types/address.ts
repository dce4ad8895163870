import { blake256 } from "@noble/hashes/blake1.js";
import { createBase58check } from "@scure/base";
import { type CustomType, UsageError } from "tagline";
import { networkOf } from "../network-choice.js";
import { MAINNET, type Network, NETWORKS } from "../networks.js";

export interface Address {
  readonly text: string;
  readonly network: Network;
  /** What it pays to, and under which signature scheme. */
  readonly kind: string;
  /** The hash, or the public key. */
  readonly payload: Uint8Array;
}

// Bitcoin's encoding, with BLAKE-256 in place of SHA-256.
const base58check = createBase58check(blake256);
const LONGEST = 54;

function decode(text: string): Buffer {
  if (text.length > LONGEST || !/^[1-9A-HJ-NP-Za-km-z]{10,}$/.test(text)) throw new Error("expected a base58 address");
  try {
    return Buffer.from(base58check.decode(text));
  } catch {
    throw new Error("its checksum is wrong, so a character is mistyped or missing");
  }
}

/** The first byte names the scheme. For secp256k1, its high bit is set where the key's y is odd. */
function publicKey(data: Uint8Array): Pick<Address, "kind" | "payload"> {
  const [tag = 0, ...x] = data;
  const kind = ["p2pk", "p2pk-ed25519", "p2pk-schnorr"][tag & 0x7f];
  if (!kind || x.length !== 32) throw new Error("it holds no public key of a known kind");
  return { kind, payload: Uint8Array.from(kind === "p2pk-ed25519" ? x : [2 + (tag >> 7), ...x]) };
}

/** A Decred address on the chosen network. */
export const address: CustomType<Address> = {
  name: "address",
  parse(text, { command }) {
    const bytes = decode(text);
    const [prefix, data] = [bytes.readUInt16BE(), bytes.subarray(2)];
    const chosen = networkOf(command);
    for (const network of NETWORKS) {
      const [kind] = Object.entries(network.prefixes).find(([, known]) => known === prefix) ?? [];
      if (!kind) continue;
      if (network !== chosen) {
        const hint = network === MAINNET ? `turn off --${chosen.name}` : `use --${network.name}`;
        throw new UsageError(`it is an address of ${network.name}, not of ${chosen.name}`, { hint });
      }
      if (kind === "p2pk") return { text, network, ...publicKey(data) };
      if (data.length !== 20) throw new Error(`its hash has ${data.length} bytes, not 20`);
      return { text, network, kind, payload: data };
    }
    throw new Error("it is not a Decred address");
  },
  format: ({ text }) => text,
};
