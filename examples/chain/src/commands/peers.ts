import { Command, Define, Positional } from "tagline";
import { formatPeer, type Peer, peer } from "../types/peer.js";

@Define({
  description: "Write peers out in full, without contacting them",
  examples: ["chain --testnet peers localhost ::1 127.0.0.1:9000"],
  required: true,
})
export class Peers extends Command {
  @Positional({ type: [peer], valueName: "PEER", description: "HOST, HOST:PORT or [IPV6]:PORT" }) peers!: Peer[];

  execute() {
    for (const each of this.peers) this.ctx.stdout.write(`${formatPeer(each)}\n`);
  }
}
