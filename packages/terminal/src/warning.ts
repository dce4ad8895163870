import type { Io, SecretSources, Settings, Text } from "@tagline/core";
import { printableMessage } from "./own-styles.js";
import { paintFor, PLAIN } from "./paint.js";
import { NO_SECRETS } from "./secrets.js";
import { createRunTranslator } from "./translator.js";

export function printWarning(
  settings: Settings,
  warning: Text,
  { stderr, env }: Pick<Io, "stderr" | "env">,
  secrets: SecretSources = NO_SECRETS,
): void {
  const paint = paintFor(stderr, env, settings);
  const translator = createRunTranslator(settings, env, secrets);
  const label = paint.warning(`${translator.text("label.warning")}:`);
  stderr.write(`${label} ${printableMessage(translator.render(warning), paint !== PLAIN, translator.render)}\n`);
}
