import { posix, win32 } from "node:path";
import { homeDirectory, type Io } from "@tagline/core";

/** Where a platform keeps what programs remember between runs. */
export function stateDirectory(env: Io["env"], platform: NodeJS.Platform = process.platform): string {
  const { isAbsolute, join } = platform === "win32" ? win32 : posix;
  const chosen = env["XDG_STATE_HOME"];
  if (chosen && isAbsolute(chosen)) return chosen;
  if (platform === "win32") return env["LOCALAPPDATA"] || join(homeDirectory(env), "AppData", "Local");
  return join(homeDirectory(env), platform === "darwin" ? "Library/Application Support" : ".local/state");
}
