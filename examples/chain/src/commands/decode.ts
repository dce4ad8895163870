import { hex } from "@scure/base";
import { Command, Define, Positional } from "tagline";
import { type Address, address } from "../types/address.js";

@Define({
  description: "Check an address and show what it holds",
  examples: ["chain decode Dcur2mcGjmENx4DhNqDctW5wJCVyT3Qeqkx"],
  required: true,
})
export class Decode extends Command {
  @Positional({ type: address, description: "An address on the chosen network" }) address!: Address;

  execute() {
    const { network, kind, payload } = this.address;
    const label = payload.length === 20 ? "hash160" : "pubkey ";
    this.ctx.stdout.write(`network  ${network.name}\ntype     ${kind}\n${label}  ${hex.encode(payload)}\n`);
  }
}
