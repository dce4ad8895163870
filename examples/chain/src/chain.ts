import { Define, type Settings, Subcommand } from "tagline";
import { Calc } from "./commands/calc.js";
import { Convert } from "./commands/convert.js";
import { Decode } from "./commands/decode.js";
import { Peers } from "./commands/peers.js";
import { Split } from "./commands/split.js";
import { NetworkChoice } from "./network-choice.js";

@Define({ description: "Work with Decred addresses, amounts and peers, offline" })
export class Chain extends NetworkChoice {
  @Subcommand(Decode) decode?: Decode;
  @Subcommand(Convert) convert?: Convert;
  @Subcommand(Calc) calc?: Calc;
  @Subcommand(Split) split?: Split;
  @Subcommand(Peers) peers?: Peers;
}

export const settings: Settings = { name: "chain", version: "1.0.0" };
