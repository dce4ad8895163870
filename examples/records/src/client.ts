import { once } from "node:events";
import { type IncomingMessage, request } from "node:http";
import { createInterface } from "node:readline";
import { json } from "node:stream/consumers";
import { CommandError } from "tagline";
import type { Change, Notice, Proposal, Stats, Summary } from "./model.js";

export interface Connection {
  readonly server: URL;
  readonly user: string;
  readonly adminKey?: string | undefined;
  readonly timeout: number;
}

/** The server's routes as methods. A token may be any unique prefix. */
export class Client {
  constructor(
    private readonly connection: Connection,
    private readonly signal: AbortSignal,
  ) {}

  list = (text = "") => this.#call<Summary[]>(`/records?${new URLSearchParams({ text })}`);
  get = (token: string) => this.#call<Proposal>(`/records/${token}`);
  stats = () => this.#call<Stats>("/stats");
  create = (change: Change) => this.#call<Proposal>("/records", change);
  change = (token: string, change: Change) => this.#call<Proposal>(`/records/${token}`, change);

  /** The events after number `after`, or those from now on, until the server or the signal ends them. */
  async *watch(after?: number): AsyncGenerator<Notice> {
    try {
      const response = await this.#send(`/events?after=${after ?? ""}`);
      response.setTimeout(0);
      for await (const line of createInterface({ input: response })) yield JSON.parse(line);
    } catch (cause) {
      if (!this.signal.aborted) throw this.#failure(cause);
    }
  }

  async #call<T>(path: string, change?: Change): Promise<T> {
    try {
      return (await json(await this.#send(path, change))) as T;
    } catch (cause) {
      throw this.#failure(cause);
    }
  }

  async #send(path: string, change?: Change): Promise<IncomingMessage> {
    const { server, user, adminKey, timeout } = this.connection;
    const headers = {
      "content-type": "application/json",
      ...(change && adminKey ? { authorization: `Bearer ${encodeURIComponent(adminKey)}` } : {}),
    };
    const sent = request(new URL(path, server), {
      method: change ? "POST" : "GET",
      headers,
      signal: this.signal,
      timeout,
    });
    sent.on("timeout", () => sent.destroy(new Error(`no answer in ${timeout} ms`)));
    // A failure after the response has begun reaches its reader.
    sent.on("error", () => {}).end(change && JSON.stringify({ ...change, user }));
    const [response] = await once(sent, "response");
    if (response.statusCode === 200) return response;
    const kind = response.statusCode === 403 ? "forbidden" : "refused";
    throw new CommandError(Object(await json(response)).error ?? `HTTP ${response.statusCode}`, { kind });
  }

  #failure(cause: unknown): CommandError {
    if (cause instanceof CommandError) return cause;
    return new CommandError(`no answer from a server at ${this.connection.server.origin}`, { kind: "offline", cause });
  }
}
