// Finds the shell scripts in a Markdown page.
import type { Script } from "@tagline/inspect";
import { isUnfinished } from "@tagline/testing";

const SHELLS = /^(sh|bash|zsh|ksh|dash|fish|shell(script)?|console|terminal|(sh|bash|shell)-?session)$/;
/** In these, only a prompt tells a command from output or a usage line. */
const PLAIN = /^(|te?xt|plain(text)?)$/;
const PROMPT =
  /^\s*(?:\(\S+\) )?(?:\[[^\]]*\] ?[$#%]|[\w.-]+@[\w.-]+(?:[: ]\S*)? ?[$#%]|(?:[~/]\S* ?)?[$%❯➜])(?: +|$)/u;

/** The lines of a transcript that were typed, without their prompts. The others are left empty. */
function typedLines(lines: readonly string[], prompt: RegExp): string[] {
  const typed = lines.map(() => "");
  for (let start = 0; start < lines.length; start++) {
    if (!prompt.test(lines[start]!)) continue;
    const command = [lines[start]!.replace(prompt, "")];
    const next = (): string | undefined => lines[start + command.length];
    while (next() !== undefined && isUnfinished(command.join("\n")) && (next()![0] === ">" || !prompt.test(next()!)))
      command.push(next()!.replace(/^\s*> ?/, ""));
    // A line that is shown with its error is meant to be wrong.
    if (!/^\s*error: /.test(next() ?? "")) typed.splice(start, command.length, ...command);
    start += command.length - 1;
  }
  return typed;
}

/** A block marked `no-verify` is passed over. */
export async function scriptsIn(page: string): Promise<Script[]> {
  const { default: MarkdownIt } = await import("markdown-it");
  return new MarkdownIt({ html: true }).parse(page, {}).flatMap(({ type, info, content, map }) => {
    const [language = "", ...marks] = info
      .toLowerCase()
      .trim()
      .replace(/^\{\.?/, "")
      .split(/[\s,{}]+/);
    const isShell = SHELLS.test(language);
    if (type !== "fence" && type !== "code_block") return [];
    if (!(isShell || PLAIN.test(language)) || marks.includes("no-verify")) return [];
    const lines = content.split("\n");
    const anglePrompt = isShell && /^> /.test(content) ? /^> / : undefined;
    const prompt = lines.some((line) => PROMPT.test(line)) ? PROMPT : anglePrompt;
    if (!prompt && !isShell) return [];
    const text = prompt ? typedLines(lines, prompt).join("\n") : content;
    return { line: map![0] + (type === "fence" ? 2 : 1), text };
  });
}
