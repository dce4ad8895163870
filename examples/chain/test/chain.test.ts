import { join } from "node:path";
import { blake256 } from "@noble/hashes/blake1.js";
import { createBase58check } from "@scure/base";
import fc from "fast-check";
import { check, invoke } from "tagline/testing";
import { bin, ROOT, succeed } from "#support/processes";
import { Chain, settings } from "../src/chain.js";

const chain = (line, env = {}) => invoke(Chain, line.split(" "), { settings, env });
const printed = async (line, env = {}) => {
  const { exitCode, stdout, stderr } = await chain(line, env);
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: "" });
  return stdout.trimEnd().split("\n");
};
const encoded = (hex) => createBase58check(blake256).encode(Uint8Array.from(Buffer.from(hex, "hex")));
const MAX = 2n ** 256n - 1n;

test("the definitions and their examples are sound", async () => {
  expect(await check(Chain, settings)).toEqual([]);
});

test("runs without emitted types", () => {
  const argv = [join(__dirname, "../src/main.ts"), "peers", "::1", "--simnet"];
  expect(succeed(bin("tsx"), argv, { cwd: ROOT })).toBe("[::1]:18555\n");
});

// Each address is published by dcrd together with the script that holds its hash or key; the README says where.
test.each([
  ["mainnet", "Dsnx1HW62otMif9zFyLzDnQdKuaV9cRNoyr", "p2pkh", "f127302adf84741d28fa705a995dc827030077e5"],
  ["testnet", "TsiFuihcGfaffRH41mTK1FRoR4zRuH26Dov", "p2pkh", "bd15503ed7d24fc5b36ceba70ee8741a36fe3dca"],
  ["mainnet", "Dcur2mcGjmENx4DhNqDctW5wJCVyT3Qeqkx", "p2sh", "f5916158e3e2c4551c1796708db8367207ed13bb"],
  ["testnet", "TcrypGAcGCRVXrES7hWqVZb5oLJKCZEtoL1", "p2sh", "d585cd7426d25b4ea5faf1e6987aacfeda3db942"],
  ["simnet", "ScuQxvveKGfpG1ypt6u27F99Anf7EW3cqhq", "p2sh", "cbb08d6ca783b533b2c7d24a51fbca92d937bf99"],
  ["regnet", "RcQR65gasxuzf7mUeBXeAux6Z37joPuUwUN", "p2sh", "6913bcc838bd0087fb3f6b3c868423d5e300078d"],
  ["simnet", "SSt3WeMV3ufEHufh8nCey97y2yp7tNdPyES", "p2pkh-schnorr", "e280cb6e66b96679aec288b1fbdbd4db08077a1b"],
  [
    "simnet",
    "SkLUJQxtYoVrewN6fwqsU6JQjxLs5a6xfcTsGfUYiLr2AUY6HuLMN",
    "p2pk",
    "0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798",
  ],
  [
    "simnet",
    "SkLYBuKMSsCi1PdjqMf2i6D3wWB6K1QNMN39Qsxr68qLBFXMTwcpG",
    "p2pk-schnorr",
    "0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798",
  ],
])("decodes the %s address %s", async (network, address, kind, payload) => {
  const lines = await printed(`decode ${address}${network === "mainnet" ? "" : ` --${network}`}`);
  expect(lines.map((line) => line.slice(9))).toEqual([network, kind, payload]);
});

test("an odd key and an Ed25519 key are told apart by their first byte", async () => {
  const x = "ab".repeat(32);
  expect((await printed(`decode ${encoded(`138680${x}`)}`))[2]).toBe(`pubkey   03${x}`);
  expect((await printed(`decode ${encoded(`138601${x}`)}`)).slice(1)).toEqual([
    "type     p2pk-ed25519",
    `pubkey   ${x}`,
  ]);
});

test.each([
  ["convert 1.5", ["1.50000000 DCR", "1500.00000 mDCR", "1500000.00 uDCR", "150000000 atoms"]],
  ["convert 20999999.99999999 --to atoms", ["2099999999999999 atoms"]],
  ["convert 1atoms --to DCR,uDCR", ["0.00000001 DCR", "0.01 uDCR"]],
  ["convert .0atoms --to atoms", ["0 atoms"]],
  ["calc 0xff mul 0b10", ["510"]],
  ["calc 7 div 2", ["3"]],
  [`calc ${MAX} shr ${MAX}`, ["0"]],
  [`calc --wrap 1 shl ${MAX}`, ["0"]],
  ["calc --wrap -x 0 sub 1", [`0x${"f".repeat(64)}`]],
  [
    "peers Node.example ::1 [::1] [fe80::1%eth0]:1 127.0.0.1:65535",
    ["node.example:9108", "[::1]:9108", "[::1]:9108", "[fe80::1%eth0]:1", "127.0.0.1:65535"],
  ],
  ["--testnet peers localhost", ["localhost:19108"]],
  ["peers localhost --regnet", ["localhost:18655"]],
  ["split 10 10 20", ["1: pays 3.33333333 DCR, keeps 6.66666667 DCR", "2: pays 6.66666667 DCR, keeps 13.33333333 DCR"]],
])("%s", async (line, lines) => {
  expect(await printed(line)).toEqual(lines);
});

test("a network on the command line wins over one in the environment", async () => {
  expect(await printed("peers a", { CHAIN_TESTNET: "1" })).toEqual(["a:19108"]);
  expect(await printed("peers a --simnet", { CHAIN_TESTNET: "1" })).toEqual(["a:18555"]);
});

test("shares add up to the price, each within an atom of its proportion", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.bigInt(10_000n, 10n ** 13n), { minLength: 2, maxLength: 63, size: "max" }),
      fc.bigInt(0n, 10n ** 15n),
      async (given, seed) => {
        const total = given.reduce((a, b) => a + b);
        const price = 20_000n + (seed % (total - 19_999n));
        const lines = await printed(`--simnet split ${[price, ...given].join("atoms ")}atoms`);
        const shares = lines.map((line) => BigInt(line.split(" ")[2]!.replace(".", "")));
        expect(String(shares.reduce((a, b) => a + b))).toBe(String(price));
        for (const [index, share] of shares.entries())
          expect((share * total - price * given[index]!) ** 2n < total ** 2n).toBe(true);
      },
    ),
    { seed: 1, numRuns: 50 },
  ));

test.each([
  ["--testnet --simnet peers a", "--testnet cannot be used with --simnet"],
  ["decode TcrypGAcGCRVXrES7hWqVZb5oLJKCZEtoL1", "use --testnet"],
  ["decode Dcur2mcGjmENx4DhNqDctW5wJCVyT3Qeqkx --simnet", "an address of mainnet, not of simnet"],
  ["decode Dcur2mcGjmENx4DhNqDctW5wJCVyT3Qeqky", "checksum"],
  ["decode Dcur0mcGjmENx4DhNqDctW5wJCVyT3Qeqkx", "base58"],
  [`decode ${encoded(`073f${"00".repeat(19)}`)}`, "19 bytes"],
  [`decode ${encoded(`138607${"00".repeat(32)}`)}`, "no public key"],
  [`decode ${encoded(`0101${"00".repeat(20)}`)}`, "not a Decred address"],
  ["convert 0.000000001", "finer than one atom"],
  ["convert 21000000.00000001", "21 million"],
  ["convert -1", "expected an amount"],
  ["convert 1MDCR", "expected an amount"],
  [`calc ${MAX + 1n} add 0`, "2^256 - 1"],
  ["calc 1 mod 0", "divide by zero"],
  ["peers a:0", "port from 1"],
  ["peers a:", "expected HOST"],
  ["peers [a]:1", "expected HOST"],
  ["peers 256.0.0.1", "expected HOST"],
  ["split 1 1 1", "at least 2.00000000 DCR"],
  ["split 5 5", "at least 2 values"],
  ["split 5 5 0", "at least 0.00000001 DCR"],
  ["split 5 2 2", "1.00000000 DCR short"],
  [`split 5${" 1".repeat(64)}`, "at most 63"],
])("%s is refused", async (line, reason) => {
  expect(await chain(line)).toMatchObject({ exitCode: 2, stdout: "", stderr: expect.stringContaining(reason) });
});

test.each([`${MAX} add 1`, "0 sub 1", "1 shl 256"])("%s overflows", async (sum) => {
  expect(await chain(`calc ${sum}`)).toMatchObject({ exitCode: 1, error: { kind: "overflow" } });
});
