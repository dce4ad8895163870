import type { IncomingMessage } from "node:http";
import { Command, CommandError, Define, Option, Positional, printable, type Settings, UsageError } from "tagline";
import { bodyOf } from "./body.js";
import { download } from "./download.js";
import { type Item, item } from "./item.js";
import { printContent, printHead, printRequest } from "./print.js";
import { buildRequest } from "./request.js";
import { contentOf, send } from "./send.js";
import { address, method } from "./target.js";

@Define({
  description: "Send an HTTP request",
  longDescription: "An item ends its name at the first separator. A backslash escapes =, :, @ and itself.",
  examples: ["http :3000/search q==tea Accept:text/plain", "http --offline PUT :3000/users/1 name=Ada admin:=true"],
})
export class Http extends Command {
  @Option({ short: "f", description: "Send fields as a form, not as JSON" }) form = false;
  @Option({
    short: "a",
    type: "string",
    secret: true,
    env: "HTTP_AUTH",
    valueName: "USER[:PASSWORD]",
    description: "Basic authentication; a missing password is asked for",
  })
  auth?: string;
  @Option({
    type: "string",
    secret: true,
    env: "HTTP_PASSWORD",
    prompt: (http) => http.lacksPassword && "Password",
    description: "The password, if --auth has none",
  })
  password?: string;
  @Option({ type: "duration", min: 0, max: "24d", description: "The longest silence to bear; 0 for no limit" })
  timeout = 30_000;
  @Option({ short: "F", description: "Follow redirects" }) follow = false;
  @Option({ short: "i", description: "Print the status and headers even into a pipe" }) include = false;
  @Option({ description: "Exit with 3, 4 or 5 for a 3xx, 4xx or 5xx status" }) checkStatus = false;
  @Option({ xor: "mode", description: "Print the request, and send nothing" }) offline = false;
  @Option({ short: "d", xor: "mode", description: "Save the content; implies --follow and --check-status" })
  download = false;
  @Option({ short: "o", type: "path", valueName: "FILE", description: "Where --download saves" }) output?: string;

  @Positional({ type: method, skipInvalid: true, description: "GET, or POST when there is data" }) method?: string;
  @Positional({ type: address, required: true, description: ":3000/path is short for localhost:3000/path" }) url!: URL;
  @Positional({
    type: [item],
    valueName: "ITEM",
    description: "name==query, Header:value, field=text, field:=json or field@file",
  })
  items!: Item[];

  get lacksPassword(): boolean {
    return this.auth !== undefined && !this.auth.includes(":");
  }

  validate() {
    const has = (kind: Item["kind"]) => this.items.some((each) => each.kind === kind);
    if (has("json") && (this.form || has("file"))) {
      throw new UsageError("a form holds only text and files, so it cannot take field:=json", { kind: "conflict" });
    }
    if (this.output && !this.download) throw new UsageError("--output needs --download", { kind: "missing-option" });
    if (this.lacksPassword && this.password === undefined) {
      const hint = "write --auth USER:PASSWORD, or set HTTP_PASSWORD";
      throw new UsageError("--auth has no password, and there is no terminal to ask on", {
        kind: "missing-option",
        hint,
      });
    }
  }

  async execute() {
    const { ctx, method, url, items, timeout } = this;
    const credentials = this.lacksPassword ? `${this.auth}:${this.password}` : this.auth;
    const request = buildRequest({ method, url, items, credentials, body: await bodyOf(items, this.form) });
    if (this.offline) return printRequest(ctx, request);

    const response = await send(request, { timeout, follow: this.follow || this.download, signal: ctx.signal });
    try {
      if (this.include || (ctx.stdout.isTTY && !this.download)) printHead(ctx, response);
      if (!this.download) await printContent(ctx, contentOf(response));
      if (this.checkStatus || this.download) requireSuccess(response);
      if (this.download) await download(ctx, response, url, this.output);
    } finally {
      response.destroy();
    }
  }
}

function requireSuccess({ statusCode = 0, statusMessage = "" }: IncomingMessage): void {
  if (statusCode < 300) return;
  const exitCode = Math.min(Math.floor(statusCode / 100), 5);
  throw new CommandError(`the server answered ${statusCode} ${printable(statusMessage)}`, { kind: "status", exitCode });
}

export const settings: Settings = { name: "http", version: "1.0.0" };
