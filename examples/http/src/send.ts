import { type IncomingMessage, request as plainRequest } from "node:http";
import { request as tlsRequest } from "node:https";
import { pipeline } from "node:stream/promises";
import { CommandError } from "tagline";
import { redirected, type Request } from "./request.js";

export interface SendOptions {
  /** The longest silence, in milliseconds; 0 for no limit. */
  readonly timeout: number;
  readonly follow: boolean;
  readonly signal: AbortSignal;
}

const MOST_REDIRECTS = 20;

function sendOnce({ method, url, headers, body }: Request, { timeout, signal }: SendOptions): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const fail = (cause: unknown) =>
      reject(
        cause instanceof CommandError
          ? cause
          : new CommandError(`no answer from ${url.host}`, { kind: "network", cause }),
      );
    const start = url.protocol === "https:" ? tlsRequest : plainRequest;
    const outgoing = start(url, { method, headers: headers.flat(), agent: false, timeout, signal });
    let response: IncomingMessage | undefined;
    outgoing.on("error", fail);
    outgoing.on("response", (incoming) => {
      response = incoming;
      resolve(incoming);
    });
    outgoing.on("close", () => fail(new Error("the connection closed")));
    outgoing.on("timeout", () => {
      const hint = "a longer --timeout would wait longer";
      (response ?? outgoing).destroy(new CommandError(`${url.host} timed out`, { kind: "timeout", hint }));
    });
    if (body) pipeline(body.stream(), outgoing).catch(fail);
    else outgoing.end();
  });
}

/** Sends a request, and gives the response once its headers are in. */
export async function send(request: Request, options: SendOptions): Promise<IncomingMessage> {
  for (let count = 0; count <= MOST_REDIRECTS; count++) {
    const response = await sendOnce(request, options);
    const {
      statusCode = 0,
      headers: { location },
    } = response;
    if (!options.follow || !location || ![301, 302, 303, 307, 308].includes(statusCode)) return response;
    response.destroy();
    const next = URL.canParse(location, request.url.href) ? new URL(location, request.url) : undefined;
    if (!next || !/^https?:$/.test(next.protocol)) {
      throw new CommandError("the server redirects to something that is no http or https URL", { kind: "redirect" });
    }
    request = redirected(request, statusCode, next);
  }
  throw new CommandError(`more than ${MOST_REDIRECTS} redirects`, { kind: "redirect" });
}

/** A response's content, as it arrives. */
export async function* contentOf(response: IncomingMessage): AsyncGenerator<Uint8Array> {
  try {
    yield* response;
  } catch (cause) {
    throw cause instanceof CommandError
      ? cause
      : new CommandError("the response was cut off", { kind: "network", cause });
  }
}
