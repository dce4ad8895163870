import { Command, Option } from "tagline";
import { MAINNET, type Network, REGNET, SIMNET, TESTNET } from "./networks.js";

/** The root's options. They are in a base class so that subcommands can import it, while the root imports them. */
export abstract class NetworkChoice extends Command {
  @Option({ xor: "network", env: "CHAIN_TESTNET", description: "Use the test network" }) testnet = false;
  @Option({ xor: "network", env: "CHAIN_SIMNET", description: "Use the simulation network" }) simnet = false;
  @Option({ xor: "network", env: "CHAIN_REGNET", description: "Use the regression test network" }) regnet = false;

  get network(): Network {
    if (this.testnet) return TESTNET;
    if (this.simnet) return SIMNET;
    return this.regnet ? REGNET : MAINNET;
  }
}

/** The network of a subcommand's run. A parent's options are set before a child's values are converted. */
export function networkOf(command: Command): Network {
  return command.ctx.parent(NetworkChoice).network;
}
