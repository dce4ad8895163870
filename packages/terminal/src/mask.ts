// Finds secrets in a text, whole or in part, and puts a mask in their place.
import { escaped } from "@tagline/core";

export const MASK = "[redacted]";

/** Shorter text would match parts of ordinary words. */
export const SHORTEST_MATCH = 4;

/** Any run of this many characters from a secret is masked, so that a secret that someone has cut is still found. */
const WINDOW = 16;

/** About how many such runs are remembered for one secret. Of a longer secret, not every position starts one. */
const MOST_WINDOWS = 100_000;

type Range = [start: number, end: number];

/** A secret often reaches a message inside JSON, a URL or a form. */
function spellings(text: string): string[] {
  // Encoding a URL fails on half a surrogate pair, and this replaces it.
  const whole = Buffer.from(text).toString();
  const inForm = String(new URLSearchParams({ "": whole })).slice(1);
  return [text, escaped(text), JSON.stringify(text).slice(1, -1), encodeURIComponent(whole), encodeURI(whole), inForm];
}

function decoded(component: string): string {
  try {
    return decodeURIComponent(component);
  } catch {
    return component;
  }
}

/** The parts of a URL that may be what makes it a secret, or nothing if the text is not a URL. The host is not one. */
function secretPartsOfUrl(text: string): string[] | undefined {
  if (!/^[a-z][\w+.:-]*:\/\/\S+$/i.test(text) || !URL.canParse(text)) return undefined;
  const { username, password, pathname, searchParams, hash } = new URL(text);
  // A user name that stands alone is a token. A short path or parameter is a database's name or a setting.
  const credential = password || username;
  const others = [...pathname.split("/"), ...searchParams.values(), hash.slice(1)];
  const named = [...searchParams].filter(([name]) => /pass|pwd|token|secret|key|sig|auth/i.test(name));
  const long = others.filter((part) => part.length >= WINDOW);
  return [credential, decoded(credential), ...named.map(([, value]) => value), ...long];
}

function findAll(text: string, wanted: string): Range[] {
  const ranges: Range[] = [];
  for (let start = text.indexOf(wanted); start >= 0; start = text.indexOf(wanted, start + wanted.length)) {
    ranges.push([start, start + wanted.length]);
  }
  return ranges;
}

/** Replaces each range by the mask. Ranges that overlap get one. */
function replaceRanges(text: string, ranges: Range[]): string {
  let masked = "";
  let end = 0;
  for (const [start, rangeEnd] of ranges.sort((a, b) => a[0] - b[0])) {
    if (start >= end) masked += text.slice(end, start) + MASK;
    end = Math.max(end, rangeEnd);
  }
  return masked + text.slice(end);
}

/** Returns a function that masks each of these secrets that has at least `shortest` characters. */
export function createMask(secrets: readonly string[], shortest = SHORTEST_MATCH): (text: string) => string {
  const wholes = new Set<string>();
  const windows = new Set<string>();
  const addWhole = (secret: string): void => {
    if (secret.length >= shortest) for (const spelling of spellings(secret)) wholes.add(spelling);
  };
  const addWindows = (secret: string): void => {
    const step = Math.min(Math.ceil(secret.length / MOST_WINDOWS), WINDOW);
    for (let start = 0; start + WINDOW <= secret.length; start += step)
      windows.add(secret.slice(start, start + WINDOW));
  };

  for (const secret of new Set(secrets)) {
    addWhole(secret);
    for (const part of secretPartsOfUrl(secret) ?? [secret]) {
      if (part !== secret) addWhole(part);
      addWindows(part);
    }
    // A secret of several lines may be indented or quoted line by line.
    for (const line of secret.split(/[\r\n]+/)) {
      if (line.trim().length >= SHORTEST_MATCH) wholes.add(line.trim());
    }
  }

  return (text) => {
    const ranges = [...wholes].flatMap((secret) => findAll(text, secret));
    for (let start = 0; windows.size > 0 && start + WINDOW <= text.length; start++) {
      if (windows.has(text.slice(start, start + WINDOW))) ranges.push([start, start + WINDOW]);
    }
    return replaceRanges(text, ranges);
  };
}
