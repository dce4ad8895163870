import { isIPv4, isIPv6 } from "node:net";
import type { CustomType } from "tagline";
import { networkOf } from "../network-choice.js";

export interface Peer {
  readonly host: string;
  readonly port: number;
}

/** A name whose last label is a number is a mistyped IPv4 address. */
function isHostName(host: string): boolean {
  const labels = host.replace(/\.$/, "").split(".");
  return (
    host.length <= 253 &&
    labels.every((label) => /^(?!-)[a-z\d-]{1,63}(?<!-)$/i.test(label)) &&
    /\D/.test(labels.at(-1)!)
  );
}

export function formatPeer({ host, port }: Peer): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** `host`, `host:port`, `ipv6` or `[ipv6]:port`. The port defaults to the chosen network's. */
export const peer: CustomType<Peer> = {
  name: "peer",
  parse(text, { command }) {
    const [, ipv6, name = "", port] = /^(?:\[(.*)\]|([^:]*))(?::(\d+))?$/.exec(isIPv6(text) ? `[${text}]` : text) ?? [];
    if (!(ipv6 === undefined ? isIPv4(name) || isHostName(name) : isIPv6(ipv6))) {
      throw new Error("expected HOST, HOST:PORT or [IPV6]:PORT");
    }
    const number = port === undefined ? networkOf(command).port : Number(port);
    if (number < 1 || number > 65535) throw new Error("expected a port from 1 to 65535");
    return { host: ipv6 ?? name.toLowerCase(), port: number };
  },
  format: formatPeer,
};
