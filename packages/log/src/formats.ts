import { jsonLinesFormatter, type LogRecord } from "@logtape/logtape";
import { printable } from "@tagline/core";
import type { Paint } from "@tagline/help";
import type { Redact } from "./redaction.js";

function textOf(value: unknown): string {
  return typeof value === "string" ? value : (JSON.stringify(value) ?? "undefined");
}

/** A record with its message as one string, and nothing in it but redacted plain data. */
function redacted(record: LogRecord, redact: Redact): LogRecord {
  const { rawMessage } = record;
  const hidden = typeof rawMessage === "string" ? (redact(rawMessage) as string) : undefined;
  // Braces in a secret read as a placeholder, which would cut the secret into pieces that no longer match.
  const isCut = hidden !== undefined && hidden.replace(/[^{}]/g, "") !== (rawMessage as string).replace(/[^{}]/g, "");
  const message = isCut ? hidden : record.message.map((part) => textOf(redact(part))).join("");
  const properties = Object.entries(record.properties).map(([key, value]) => [redact(key), redact(value)]);
  return {
    timestamp: record.timestamp,
    level: record.level,
    category: redact(record.category) as string[],
    rawMessage: isCut ? "" : rawMessage,
    message: [message],
    properties: Object.fromEntries(properties) as Record<string, unknown>,
  };
}

function oneLine(text: string): string {
  return printable(text.replaceAll("\r", "\\r").replaceAll("\n", "\\n"));
}

/** A key or a value, in quotes if it could be mistaken for more than one. */
function atom(value: unknown): string {
  return oneLine(
    typeof value === "string" && /^[^\s"=]+$/.test(value) ? value : (JSON.stringify(value) ?? "undefined"),
  );
}

export function textLine(record: LogRecord, redact: Redact, paint: Paint): string {
  const { timestamp, level, category, message, rawMessage, properties } = redacted(record, redact);
  const style =
    level === "error" || level === "fatal"
      ? paint.error
      : level === "warning"
        ? paint.warning
        : level === "info"
          ? paint.literal
          : paint.note;
  const shown = (key: string): boolean =>
    typeof rawMessage === "string" && (rawMessage.includes(`{${key}}`) || rawMessage.includes("{*}"));
  return `${[
    paint.note(new Date(timestamp).toISOString()),
    style((level === "warning" ? "warn" : level).toUpperCase().padEnd(5)),
    ...(category.length ? [`${oneLine(category.join("."))}:`] : []),
    oneLine(message[0] as string),
    ...Object.entries(properties).flatMap(([key, value]) =>
      shown(key) ? [] : paint.note(`${atom(key)}=`) + atom(value),
    ),
  ].join(" ")}\n`;
}

export function jsonLine(record: LogRecord, redact: Redact): string {
  return printable(jsonLinesFormatter(redacted(record, redact)));
}
