// The figures are those of dcrd's chaincfg package.

/** What an address pays to. */
export type AddressKind = "p2pk" | "p2pkh" | "p2pkh-ed25519" | "p2pkh-schnorr" | "p2sh";

export interface Network {
  readonly name: string;
  readonly port: number;
  /** In atoms. */
  readonly leastTicketPrice: bigint;
  /** The two bytes that begin each kind of address. */
  readonly prefixes: Readonly<Record<AddressKind, number>>;
}

export const MAINNET: Network = {
  name: "mainnet",
  port: 9108,
  leastTicketPrice: 200_000_000n,
  prefixes: { p2pk: 0x1386, p2pkh: 0x073f, "p2pkh-ed25519": 0x071f, "p2pkh-schnorr": 0x0701, p2sh: 0x071a },
};

export const TESTNET: Network = {
  name: "testnet",
  port: 19108,
  leastTicketPrice: 20_000_000n,
  prefixes: { p2pk: 0x28f7, p2pkh: 0x0f21, "p2pkh-ed25519": 0x0f01, "p2pkh-schnorr": 0x0ee3, p2sh: 0x0efc },
};

export const SIMNET: Network = {
  name: "simnet",
  port: 18555,
  leastTicketPrice: 20_000n,
  prefixes: { p2pk: 0x276f, p2pkh: 0x0e91, "p2pkh-ed25519": 0x0e71, "p2pkh-schnorr": 0x0e53, p2sh: 0x0e6c },
};

export const REGNET: Network = {
  name: "regnet",
  port: 18655,
  leastTicketPrice: 20_000n,
  prefixes: { p2pk: 0x25e5, p2pkh: 0x0e00, "p2pkh-ed25519": 0x0de0, "p2pkh-schnorr": 0x0dc2, p2sh: 0x0ddb },
};

export const NETWORKS = [MAINNET, TESTNET, SIMNET, REGNET];
