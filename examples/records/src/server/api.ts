// The HTTP interface. README.md lists its routes.
import { createHash, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { Logger } from "tagline/log";
import type { Notice, Proposal, Summary } from "../model.js";
import type { Journal } from "./journal.js";
import { Refusal } from "./refusal.js";
import { toChange } from "./shape.js";
import type { Store } from "./store.js";

/** What can change while the server runs. */
export interface Policy {
  readonly adminKey: string | undefined;
  readonly maxRequest: number;
}

/** A watcher with this many bytes unread is dropped. */
const MOST_UNREAD = 64 * 1024 * 1024;

const digest = (text = "") => createHash("sha256").update(text).digest();

function mentions({ title, versions, comments }: Proposal, text: string): boolean {
  const files = versions.at(-1)?.files.map(({ base64 }) => Buffer.from(base64, "base64").toString()) ?? [];
  const texts = [title, ...files, ...comments.map((comment) => comment.text)];
  return texts.some((each) => each.toLowerCase().includes(text.toLowerCase()));
}

export class Api {
  readonly #server = createServer((request, response) => void this.#answer(request, response));
  readonly #watchers = new Set<ServerResponse>();

  constructor(
    private readonly store: Store,
    private readonly journal: Journal,
    private readonly logger: Logger,
    public policy: Policy,
  ) {}

  /** Gives the URL that it answers at. */
  async listen(host: string, port: number): Promise<string> {
    await once(this.#server.listen(port, host), "listening");
    const bound = this.#server.address() as AddressInfo;
    return `http://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`;
  }

  /** Takes no more connections, and waits for the requests that have begun. */
  async drain(patience: number): Promise<void> {
    const closed = once(this.#server.close(), "close");
    for (const watcher of this.#watchers) watcher.end();
    this.#watchers.clear();
    const timer = setTimeout(() => this.#server.closeAllConnections(), patience);
    await closed;
    clearTimeout(timer);
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method, url = "/" } = request;
    let body: unknown;
    try {
      const { pathname, searchParams } = new URL(url, "http://localhost");
      if (method === "GET" && pathname === "/events") return this.#watch(response, searchParams.get("after"));
      body = await this.#route(request, pathname, searchParams);
    } catch (error) {
      if (!(error instanceof Refusal)) this.logger.error("{method} {url} failed", { method, url, error });
      response.statusCode = error instanceof Refusal ? error.status : 500;
      body = { error: error instanceof Refusal ? error.message : "the server failed; its log says why" };
    }
    if (!this.#server.listening) response.setHeader("connection", "close");
    response.setHeader("content-type", "application/json").end(JSON.stringify(body));
    this.logger.debug("{method} {url} {status}", { method, url, status: response.statusCode });
  }

  async #route(request: IncomingMessage, path: string, query: URLSearchParams): Promise<unknown> {
    const [isRecords, prefix] = /^\/records(?:\/(\w+))?$/.exec(path) ?? [];
    if (request.method === "POST" && isRecords) return this.#change(request, prefix);
    if (request.method === "GET" && path === "/stats") return this.store.stats();
    if (request.method !== "GET" || !isRecords) throw new Refusal(404, `there is no route ${request.method} ${path}`);
    if (prefix) return this.store.find(prefix);
    const text = query.get("text");
    return [...this.store.records.values()]
      .filter((record) => !text || mentions(record, text))
      .map(({ versions, comments, ...summary }): Summary => summary);
  }

  async #change(request: IncomingMessage, prefix = ""): Promise<Proposal> {
    const { adminKey, maxRequest } = this.policy;
    const { authorization, "content-type": type, "content-length": length } = request.headers;
    // A page from another site cannot send this type without asking first.
    if (!type?.startsWith("application/json")) throw new Refusal(415, "the body must be application/json");
    if (!length) throw new Refusal(411, "the request must have a Content-Length");
    if (Number(length) > maxRequest) throw new Refusal(413, `the change is over the limit of ${maxRequest} bytes`);
    const change = toChange(await json(request).catch(() => Promise.reject(new Refusal(400, "the body is not JSON"))));
    if (!prefix !== (change.type === "create")) throw new Refusal(400, "every change but create needs a token");

    const moderates = change.type === "set-status" || change.type === "censor-comment";
    if (
      moderates &&
      adminKey &&
      !timingSafeEqual(digest(authorization), digest(`Bearer ${encodeURIComponent(adminKey)}`))
    )
      throw new Refusal(403, "moderating needs the right --admin-key");

    const record = this.store.commit(change, prefix, (event) => this.journal.append(event));
    const notice = this.store.notices.at(-1)!;
    this.logger.info("{type} {token} by {user}", { type: notice.type, token: notice.token, user: notice.user });
    for (const watcher of this.#watchers) this.#notify(watcher, notice);
    return record;
  }

  #watch(response: ServerResponse, after: string | null): void {
    if (after && !/^\d+$/.test(after)) throw new Refusal(400, "after must be an event's number");
    response.setHeader("content-type", "application/jsonl").setHeader("connection", "close").flushHeaders();
    for (const notice of after ? this.store.notices.slice(Number(after)) : []) this.#notify(response, notice);
    this.#watchers.add(response.on("close", () => this.#watchers.delete(response)));
    this.logger.debug("a watcher joined");
  }

  #notify(watcher: ServerResponse, notice: Notice): void {
    if (watcher.writableLength > MOST_UNREAD) watcher.destroy();
    else watcher.write(`${JSON.stringify(notice)}\n`);
  }
}
