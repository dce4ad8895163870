import { unescape } from "node:querystring";
import type { Body } from "./body.js";
import type { Item } from "./item.js";

export type Header = readonly [name: string, value: string];

export interface Request {
  readonly method: string;
  readonly url: URL;
  readonly headers: readonly Header[];
  readonly body: Blob | undefined;
}

export interface RequestParts {
  readonly method: string | undefined;
  readonly url: URL;
  readonly items: readonly Item[];
  readonly body: Body | undefined;
  /** `user:password`. */
  readonly credentials: string | undefined;
}

/** Puts a request together. A header item replaces the default of its name, and an empty one removes it. */
export function buildRequest({ items, body, credentials, ...given }: RequestParts): Request {
  const method = given.method ?? (body ? "POST" : "GET");
  const url = new URL(given.url);
  if (url.username) credentials ??= unescape(`${url.username}:${url.password}`);
  url.username = "";
  url.password = "";
  // `searchParams.append` would also re-encode the query that was typed.
  const query = items
    .filter(({ kind }) => kind === "query")
    .map(({ name, value }) => new URLSearchParams([[name, value]]));
  if (query.length) url.search = (url.search ? `${url.search}&` : "") + query.join("&");

  const defaults: Header[] = [
    ["Host", url.host],
    ["Accept", "*/*"],
    ["Connection", "close"],
  ];
  if (credentials) defaults.push(["Authorization", `Basic ${Buffer.from(credentials).toString("base64")}`]);
  if (body) defaults.push(["Content-Type", body.type]);
  if (body || !["GET", "HEAD"].includes(method)) defaults.push(["Content-Length", String(body?.content.size ?? 0)]);

  const own = items.filter(({ kind }) => kind === "header").map(({ name, value }): Header => [name, value.trim()]);
  const replaced = new Set(own.map(([name]) => name.toLowerCase()));
  const headers = [
    ...defaults.filter(([name]) => !replaced.has(name.toLowerCase())),
    ...own.filter(([, value]) => value),
  ];
  return { method, url, headers, body: body?.content };
}

/** The request that a redirect asks for. Credentials stay with the origin that they were given for. */
export function redirected(request: Request, status: number, url: URL): Request {
  const toGet = status === 303 ? request.method !== "HEAD" : status < 303 && request.method === "POST";
  const moved = url.origin !== request.url.origin;
  const headers = request.headers.filter(
    ([name]) => !(toGet && /^content-/i.test(name)) && !(moved && /^(authorization|cookie|host)$/i.test(name)),
  );
  if (moved) headers.unshift(["Host", url.host]);
  return toGet ? { method: "GET", url, headers, body: undefined } : { ...request, url, headers };
}
