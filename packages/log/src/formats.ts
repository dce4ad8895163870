import { jsonLinesFormatter, type LogLevel, type LogRecord } from "@logtape/logtape";
import { printable } from "@tagline/core";
import type { Paint } from "@tagline/terminal";
import type { Redact } from "./redaction.js";
import { fillMessage } from "./template.js";

/** What a line shows of a record, as plain data with no secret in it. */
interface Entry {
  readonly category: readonly string[];
  readonly message: string;
  readonly attributes: readonly Attribute[];
}

interface Attribute {
  readonly key: string;
  readonly value: unknown;
  readonly isInMessage: boolean;
}

const LEVEL_STYLES = {
  trace: "note",
  debug: "note",
  info: "literal",
  warning: "warning",
  error: "error",
  fatal: "error",
} as const satisfies Record<LogLevel, keyof Paint>;

function toJson(value: unknown): string {
  return JSON.stringify(value) ?? "undefined";
}

function toText(value: unknown): string {
  return typeof value === "string" ? value : toJson(value);
}

function braces(text: string): string {
  return text.replace(/[^{}]/g, "");
}

/** A secret's own braces would be read as a placeholder or an escape, and what is left would no longer match it. */
function hasSecretWithBraces(template: string, redact: Redact): boolean {
  return braces(redact(template) as string) !== braces(template);
}

function createEntry(record: LogRecord, redact: Redact): Entry {
  const { rawMessage } = record;
  const { parts, shownKeys } =
    typeof rawMessage === "string" && hasSecretWithBraces(rawMessage, redact)
      ? { parts: [rawMessage], shownKeys: new Set() }
      : fillMessage(record);
  return {
    category: redact(record.category) as string[],
    message: parts.map((part) => toText(redact(part))).join(""),
    attributes: Object.entries(record.properties).map(([key, value]) => ({
      key: redact(key) as string,
      value: redact(value),
      isInMessage: shownKeys.has(key),
    })),
  };
}

function oneLine(text: string): string {
  return printable(text.replaceAll("\r", "\\r").replaceAll("\n", "\\n"));
}

/** A key or a value, in quotes if it could be mistaken for more than one. */
function formatToken(value: unknown): string {
  const isBare = typeof value === "string" && /^[^\s"=]+$/.test(value);
  return oneLine(isBare ? value : toJson(value));
}

export function textLine(record: LogRecord, redact: Redact, paint: Paint): string {
  const { level, timestamp } = record;
  const { category, message, attributes } = createEntry(record, redact);
  const label = level === "warning" ? "WARN" : level.toUpperCase();
  const columns = [paint.note(new Date(timestamp).toISOString()), paint[LEVEL_STYLES[level]](label.padEnd(5))];
  if (category.length > 0) columns.push(`${oneLine(category.join("."))}:`);
  columns.push(oneLine(message));
  for (const { key, value, isInMessage } of attributes) {
    if (!isInMessage) columns.push(paint.note(`${formatToken(key)}=`) + formatToken(value));
  }
  return `${columns.join(" ")}\n`;
}

export function jsonLine(record: LogRecord, redact: Redact): string {
  const { level, timestamp } = record;
  const { category, message, attributes } = createEntry(record, redact);
  const properties = Object.fromEntries(attributes.map(({ key, value }) => [key, value]));
  return printable(
    jsonLinesFormatter({ level, timestamp, category, message: [message], rawMessage: message, properties }),
  );
}
