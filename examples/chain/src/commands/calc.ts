import { Command, CommandError, Define, Option, Positional, UsageError } from "tagline";
import { fits, uint256 } from "../types/uint256.js";

const OPERATIONS = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  // Past 256 places the low bits are the same, and the number would fill the memory.
  shl: (a, b) => a << (b > 256n ? 256n : b),
  shr: (a, b) => a >> b,
} satisfies Record<string, (a: bigint, b: bigint) => bigint>;

type Operation = keyof typeof OPERATIONS;

@Define({
  description: "Do arithmetic on 256-bit unsigned integers",
  examples: ["chain calc 1 shl 255", "chain calc --wrap --hex 0 sub 1"],
  required: true,
})
export class Calc extends Command {
  @Option({ description: "Reduce the result modulo 2^256 if it does not fit" }) wrap = false;
  @Option({ short: "x", description: "Print 64 hexadecimal digits" }) hex = false;
  @Positional({ type: uint256 }) a!: bigint;
  @Positional({ choices: Object.keys(OPERATIONS) as Operation[] }) operation!: Operation;
  @Positional({ type: uint256 }) b!: bigint;

  validate() {
    if (this.b === 0n && ["div", "mod"].includes(this.operation)) throw new UsageError("cannot divide by zero");
  }

  execute() {
    const exact = OPERATIONS[this.operation](this.a, this.b);
    if (!fits(exact) && !this.wrap) {
      const message = `the result is ${exact < 0n ? "below zero" : "over 256 bits"}`;
      throw new CommandError(message, { kind: "overflow", hint: "use --wrap to reduce it modulo 2^256" });
    }
    const result = BigInt.asUintN(256, exact);
    this.ctx.stdout.write(`${this.hex ? `0x${result.toString(16).padStart(64, "0")}` : result}\n`);
  }
}
