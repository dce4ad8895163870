// Serves a program in this process.
import { PassThrough } from "node:stream";
import { createInterface } from "node:readline";
import { generate } from "tagline";
import { mcp } from "tagline/mcp";

/** Sends one request, and returns every message up to its answer. Only then does stdin end, which would hurry the call. */
export async function exchange(Root, request, { argv = ["mcp"], settings = {}, ...options } = {}) {
  const [stdin, stdout, stderr] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const messages = [];
  createInterface({ input: stdout }).on("line", (line) => {
    messages.push(JSON.parse(line));
    if (messages.at(-1).id === 1) stdin.end();
  });
  stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id: 1, ...request })}\n`);
  const program = generate(Root, { name: "tool", plugins: [mcp()], ...settings });
  const exitCode = await program.run(argv, { stdin, stdout, stderr, env: {}, ...options });
  if (exitCode) throw new Error(String(stderr.read()));
  return messages;
}

export async function listTools(Root, options?) {
  const [{ result }] = await exchange(Root, { method: "tools/list" }, options);
  return result.tools;
}

export async function callTool(Root, name, values = {}, options?) {
  const [{ result }] = await exchange(Root, { method: "tools/call", params: { name, arguments: values } }, options);
  return result;
}

export const texts = ({ content }) => content.map(({ text }) => text);
