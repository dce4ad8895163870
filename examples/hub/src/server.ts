// A server to try hub on. It listens on loopback, has one user, and keeps its issues in memory.
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { json } from "node:stream/consumers";
import { Draft, type Issue, type User } from "./model.ts";

const ADA: User = { login: "ada" };

const SAMPLES: Draft[] = [
  { title: "Crash on an empty file", body: "Open a file of zero bytes.", labels: ["bug"] },
  { title: "Write a tutorial", body: "From an empty folder to a tool.", labels: ["docs"] },
  { title: "Wrong port in the README", body: "It says 80, and should say 8080.", labels: ["bug", "docs"] },
];

interface Reply {
  status: number;
  body: unknown;
}

function refuse(status: number, message: string): Reply {
  return { status, body: { message } };
}

class Tracker {
  readonly #issues = new Map<number, Issue>();
  #lastNumber = 0;

  add(draft: Draft): Issue {
    this.#lastNumber += 1;
    const issue = { number: this.#lastNumber, ...draft, author: ADA, createdAt: new Date().toISOString() };
    this.#issues.set(issue.number, issue);
    return issue;
  }

  async answer(request: IncomingMessage): Promise<Reply> {
    const route = `${request.method} ${request.url}`;
    if (route === "GET /user") return { status: 200, body: ADA };
    if (route === "GET /issues") return { status: 200, body: [...this.#issues.values()].reverse() };
    if (route === "POST /issues") {
      const draft = Draft.safeParse(await json(request).catch(() => undefined));
      if (!draft.success) return refuse(400, "an issue needs a title, a body and labels");
      return { status: 201, body: this.add(draft.data) };
    }

    const number = /^(?:GET|DELETE) \/issues\/(\d+)$/.exec(route)?.[1];
    if (!number) return refuse(404, `there is no route ${route}`);
    const issue = this.#issues.get(Number(number));
    if (!issue) return refuse(404, `there is no issue #${number}`);
    if (request.method === "DELETE") this.#issues.delete(issue.number);
    return { status: 200, body: issue };
  }
}

export interface ServerOptions {
  /** 0 picks a free port. */
  port: number;
  /** The only token that the server accepts. */
  token: string;
  /** Closes the server. */
  signal: AbortSignal;
}

export async function startServer({ port, token, signal }: ServerOptions): Promise<{ server: Server; url: string }> {
  const tracker = new Tracker();
  for (const draft of SAMPLES) tracker.add(draft);

  async function answer(request: IncomingMessage): Promise<Reply> {
    if (request.headers.authorization !== `Bearer ${token}`) return refuse(401, "the token is wrong");
    return tracker.answer(request);
  }

  const server = createServer((request, response) => {
    void answer(request).then(({ status, body }) => {
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    });
  });
  server.listen({ host: "127.0.0.1", port, signal });
  await once(server, "listening");

  const address = server.address();
  if (typeof address !== "object" || !address) throw new Error("a TCP server has an address");
  return { server, url: `http://127.0.0.1:${address.port}` };
}
