import { Command, Define, type Settings, Subcommand } from "tagline";
import { Arch } from "./arch.js";
import { Base32 } from "./base32.js";
import { Cat } from "./cat.js";
import { Cp } from "./cp.js";
import { Grep } from "./grep.js";
import { Join } from "./join.js";
import { Seq } from "./seq.js";

@Define({ description: "Seven of the GNU utilities" })
export class Coreutils extends Command {
  @Subcommand(Arch) arch?: Arch;
  @Subcommand(Base32) base32?: Base32;
  @Subcommand(Cat) cat?: Cat;
  @Subcommand(Cp) cp?: Cp;
  @Subcommand(Grep) grep?: Grep;
  @Subcommand(Join) join?: Join;
  @Subcommand(Seq) seq?: Seq;
}

// GNU tools take any unique prefix of a long option.
export const settings: Settings = { name: "coreutils", version: "1.0.0", abbreviations: true };
