// The client of the server's HTTP API.
import { CommandError, type Context } from "tagline";
import { z } from "zod";
import { Globals } from "./globals.ts";
import { type Draft, Issue, Refusal, User } from "./model.ts";

const LOG_IN = "run 'hub auth login'";

export class Api {
  readonly server: URL;
  readonly #token: string;
  readonly #signal: AbortSignal;

  constructor(server: URL, token: string, signal: AbortSignal) {
    this.server = server;
    this.#token = token;
    this.#signal = signal;
  }

  user(): Promise<User> {
    return this.#request(User, "GET", "/user");
  }

  issues(): Promise<Issue[]> {
    return this.#request(z.array(Issue), "GET", "/issues");
  }

  issue(number: number): Promise<Issue> {
    return this.#request(Issue, "GET", `/issues/${number}`);
  }

  create(draft: Draft): Promise<Issue> {
    return this.#request(Issue, "POST", "/issues", draft);
  }

  delete(number: number): Promise<Issue> {
    return this.#request(Issue, "DELETE", `/issues/${number}`);
  }

  async #request<T>(schema: z.ZodType<T>, method: string, path: string, body?: Draft): Promise<T> {
    const response = await this.#send(method, path, body);
    if (response.status === 401) {
      throw new CommandError(`${this.server.origin} refused the token`, { kind: "auth", hint: LOG_IN, exitCode: 4 });
    }

    const json = await response.json().catch(() => undefined);
    const result = schema.safeParse(json);
    if (response.ok && result.success) return result.data;

    const refusal = Refusal.safeParse(json);
    if (!response.ok && refusal.success) throw new CommandError(refusal.data.message, { kind: "refused" });
    throw new CommandError(`${this.server.origin} did not answer as a hub server does`, { kind: "bad-response" });
  }

  async #send(method: string, path: string, body?: Draft): Promise<Response> {
    try {
      return await fetch(new URL(path, this.server), {
        method,
        headers: { authorization: `Bearer ${this.#token}`, "content-type": "application/json" },
        body: JSON.stringify(body),
        signal: this.#signal,
      });
    } catch (cause) {
      this.#signal.throwIfAborted();
      throw new CommandError(`cannot reach ${this.server.origin}`, {
        kind: "unreachable",
        hint: "is 'hub serve' running?",
        cause,
      });
    }
  }
}

/** Returns a client for the server and the token in force. Ctrl-C, or `signal` if given, aborts its requests. */
export function connect(ctx: Context, signal = ctx.signal): Api {
  const { server, token, tokens } = ctx.parent(Globals);
  if (!server) throw new CommandError("you are not logged in", { kind: "auth", hint: LOG_IN, exitCode: 4 });

  const chosen = token ?? tokens.get(server.origin);
  if (!chosen) {
    throw new CommandError(`you are not logged in to ${server.origin}`, { kind: "auth", hint: LOG_IN, exitCode: 4 });
  }
  return new Api(server, chosen, signal);
}
