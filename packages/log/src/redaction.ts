import { MASK, type Secrets } from "@tagline/terminal";
import { type Masking, toPlainData } from "./plain-data.js";

/** Makes any value plain JSON data with no secret in it. */
export type Redact = (value: unknown) => unknown;

export function redactor(secrets: Secrets): Redact {
  const isSecret = (value: unknown): boolean =>
    secrets.includes(value) || (typeof value === "number" && secrets.includes(String(value)));
  const masking: Masking = {
    maskText: secrets.mask,
    maskValue: (value) => (isSecret(value) ? MASK : undefined),
  };
  return (value) => toPlainData(value, masking);
}
