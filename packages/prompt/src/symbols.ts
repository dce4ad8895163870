import type { Io } from "@tagline/core";

const UNICODE = {
  open: "◆",
  answered: "◇",
  cancelled: "■",
  focused: "●",
  unfocused: "○",
  picked: "◼",
  unpicked: "◻",
  pointer: "›",
  mask: "▪",
  cursor: "█",
  ellipsis: "…",
};

/** The marks that questions are drawn with. */
export type Symbols = typeof UNICODE;

const ASCII: Symbols = {
  open: "*",
  answered: "o",
  cancelled: "x",
  focused: ">",
  unfocused: " ",
  picked: "[x]",
  unpicked: "[ ]",
  pointer: ">",
  mask: "*",
  cursor: "_",
  ellipsis: "~",
};

/** The fonts of Linux's own console, and of the old console of Windows, lack most symbols. */
export function chooseSymbols(env: Io["env"]): Symbols {
  const isOldWindows = process.platform === "win32" && !(env["WT_SESSION"] ?? env["TERM_PROGRAM"] ?? env["TERM"]);
  return isOldWindows || env["TERM"] === "linux" ? ASCII : UNICODE;
}
