// POSIX basic regular expressions, with GNU's extensions, as JavaScript's.

const CLASSES = new Map(
  Object.entries({
    alnum: "0-9A-Za-z",
    alpha: "A-Za-z",
    blank: " \\t",
    cntrl: "\\0-\\x1f\\x7f",
    digit: "0-9",
    graph: "!-~",
    lower: "a-z",
    print: " -~",
    punct: "!-/:-@\\[-`{-~",
    space: " \\t-\\r",
    upper: "A-Z",
    xdigit: "0-9A-Fa-f",
  }),
);

const ANCHORS = new Map(Object.entries({ "\\<": "\\b(?=\\w)", "\\>": "\\b(?<=\\w)", "\\b": "\\b", "\\B": "\\B" }));
const SETS = new Map(
  Object.entries({ ".": "[^]", "\\w": "\\w", "\\W": "\\W", "\\s": "[ \\t-\\r]", "\\S": "[^ \\t-\\r]" }),
);

/** A bracket expression, a count such as `\{1,3\}`, an escape, or one byte. */
const TOKEN = /\[(?:\^\]|\^(?!\])|\]|(?![\]^]))(?:\[:\w+:\]|[^\]])*\]|\\\{\d*,?\d*\\\}|\\?[^]/g;

/** Under `-i`, JavaScript would also fold bytes above 127, as if they were Latin-1 letters. This moves them out of its way. */
export function shiftHighBytes(bytes: string): string {
  return bytes.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xe000 + byte.charCodeAt(0)));
}

function bracket(token: string): string {
  const inside = token.slice(1, -1).replace(/\[:(\w+):\]|[\\\][]/g, (whole, name?: string) => {
    if (name && !CLASSES.has(name)) throw new Error(`there is no class ${whole}`);
    return name ? CLASSES.get(name)! : `\\${whole}`;
  });
  return `[${inside}]`;
}

/** Compiles a pattern for bytes that went through {@link shiftHighBytes}. Throws if it is malformed. */
export function compile(pattern: string, ignoreCase: boolean): RegExp {
  const tokens = shiftHighBytes(pattern).match(TOKEN) ?? [];
  const parts: string[] = [];
  const open: number[] = [];
  // Where in `parts` the thing that a `*` would repeat begins. With nothing to repeat, `*` is itself.
  let atom: number | undefined;
  for (const [index, token] of tokens.entries()) {
    const isFirst = [undefined, "\\(", "\\|"].includes(tokens[index - 1]);
    const isLast = [undefined, "\\)", "\\|"].includes(tokens[index + 1]);
    if (["[", "\\", "\\{"].includes(token)) throw new Error(`${token} is left unfinished`);
    if (atom !== undefined && /^(\*|\\[+?{])/.test(token)) {
      parts.push(`(?:${parts.splice(atom).join("")})${token.replaceAll("\\", "").replace("{,", "{0,")}`);
    } else if (token === "\\)") {
      atom = open.pop();
      parts.push(")");
    } else if (
      ["\\(", "\\|"].includes(token) ||
      (token === "^" && isFirst) ||
      (token === "$" && isLast) ||
      ANCHORS.has(token)
    ) {
      if (token === "\\(") open.push(parts.length);
      atom = undefined;
      parts.push(ANCHORS.get(token) ?? token.at(-1)!);
    } else {
      atom = parts.length;
      if (token[0] === "[") parts.push(bracket(token));
      else if (/^\\[1-9]/.test(token)) parts.push(`(?:${token})`);
      else parts.push(SETS.get(token) ?? token.replace(/\\(?=.)/g, "").replace(/[^\w]/g, "\\$&"));
    }
  }
  return new RegExp(parts.join(""), ignoreCase ? "gi" : "g");
}
