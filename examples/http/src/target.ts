// The first two slots: what to do, and where.
import { METHODS } from "node:http";
import type { CustomType } from "tagline";

function isMethod(text: string): boolean {
  return METHODS.includes(text.toUpperCase()) || /^[A-Z]+$/.test(text);
}

/** A word that is no method is left for the URL, so `http localhost a=b` works. */
export const method: CustomType<string> = {
  name: "method",
  complete: ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"],
  parse(text) {
    if (isMethod(text)) return text.toUpperCase();
    throw new Error("expected a method such as GET");
  },
};

/** The scheme defaults to http, and `:3000/path` or `:/path` is on localhost. */
export const address: CustomType<URL> = {
  name: "url",
  parse(text) {
    // The last word always comes to this slot, so `http GET` would otherwise look up a host named "get".
    if (isMethod(text)) throw new Error("it is a method; give a URL after it");
    const full = /^[a-z][a-z\d+.-]*:\/\//i.test(text)
      ? text
      : `http://${text.replace(/^:(?=\d*($|[/?#]))/, "localhost:")}`;
    const url = URL.canParse(full) && !text.startsWith("/") ? new URL(full) : undefined;
    if (url && /^https?:$/.test(url.protocol) && /^[\w.:[\]-]+$/.test(url.hostname)) return url;
    throw new Error("expected an http or https URL, such as localhost:3000/path or :3000/path");
  },
};
