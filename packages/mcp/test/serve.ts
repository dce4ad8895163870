// Serves a program in this process, with its requests written to stdin beforehand.
import { mcp } from "tagline/mcp";
import { invoke } from "tagline/testing";

export const line = (message) => `${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`;

/** Returns every message that the server writes. */
export async function exchange(Root, requests, { argv = ["mcp"], settings = {}, ...options } = {}) {
  const stdin = requests.map((request, id) => line({ id, ...request })).join("");
  const all = { name: "tool", plugins: [mcp()], ...settings };
  const { stdout, error } = await invoke(Root, argv, { settings: all, stdin, ...options });
  if (error) throw error;
  const lines = stdout.split("\n").filter(Boolean);
  return lines.map((text) => JSON.parse(text));
}

export async function listTools(Root, options?) {
  const [{ result }] = await exchange(Root, [{ method: "tools/list" }], options);
  return result.tools;
}

export async function callTool(Root, name, values = {}, options?) {
  const [{ result }] = await exchange(Root, [{ method: "tools/call", params: { name, arguments: values } }], options);
  return result;
}

export const texts = ({ content }) => content.map(({ text }) => text);
