// Masks secrets in a reply. This comes before any cutting or escaping, after which a secret would not be recognised.
import { type Data, isRecord } from "@tagline/output";

export type Redact = (text: string) => Promise<string>;

function collectTexts(data: Data, texts: Set<string>): void {
  if (typeof data === "string" || typeof data === "number") texts.add(String(data));
  if (Array.isArray(data)) for (const item of data) collectTexts(item, texts);
  if (!isRecord(data)) return;
  for (const [key, value] of Object.entries(data)) {
    texts.add(key);
    collectTexts(value, texts);
  }
}

/** Adds to `masked` each text that has a secret in it. Most have none, so they are searched together and then by halves. */
async function findMasked(texts: readonly string[], redact: Redact, masked: Map<string, string>): Promise<void> {
  const joined = texts.join("\0");
  const redacted = await redact(joined);
  if (redacted === joined) return;
  if (texts.length === 1) return void masked.set(joined, redacted);
  const half = Math.floor(texts.length / 2);
  await findMasked(texts.slice(0, half), redact, masked);
  await findMasked(texts.slice(half), redact, masked);
}

function replaceTexts(data: Data, masked: ReadonlyMap<string, string>): Data {
  if (typeof data === "string") return masked.get(data) ?? data;
  if (typeof data === "number") {
    // A number that merely has a secret's digits in it, as a timestamp may, keeps its type.
    const text = masked.get(String(data));
    return text === undefined || /\d/.test(text) ? data : text;
  }
  if (Array.isArray(data)) return data.map((item) => replaceTexts(item, masked));
  if (!isRecord(data)) return data;
  const entries = Object.entries(data).map(([key, value]) => [masked.get(key) ?? key, replaceTexts(value, masked)]);
  return Object.fromEntries(entries) as Data;
}

export async function redactData<T extends Data>(data: T, redact: Redact): Promise<T> {
  const texts = new Set<string>();
  collectTexts(data, texts);
  const masked = new Map<string, string>();
  await findMasked([...texts], redact, masked);
  return masked.size ? (replaceTexts(data, masked) as T) : data;
}

/** Masks `start`, which is the start of `whole`. If a secret begins in it and ends after it, the result stops before that secret. */
export async function redactStart(start: string, whole: string, redact: Redact): Promise<string> {
  const masked = await redact(start);
  if (start === whole) return masked;
  const maskedWhole = await redact(whole);
  let length = 0;
  while (length < masked.length && masked[length] === maskedWhole[length]) length++;
  return masked.slice(0, length);
}
