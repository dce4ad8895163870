// What the server and the client agree on.

export const DEFAULT_PORT = 4730;

export const STATUSES = ["unreviewed", "public", "censored", "archived"] as const;
export type Status = (typeof STATUSES)[number];

/** The legal changes of status. */
export const NEXT_STATUSES: Record<Status, readonly Status[]> = {
  unreviewed: ["public", "censored"],
  public: ["archived", "censored"],
  censored: [],
  archived: [],
};

export interface File {
  readonly name: string;
  readonly base64: string;
}

export interface Version {
  readonly time: string;
  readonly title: string;
  readonly files: readonly File[];
}

export interface Comment {
  /** Counts from 1 within a record. */
  readonly id: number;
  /** The comment that it answers, or 0. */
  readonly parent: number;
  readonly author: string;
  readonly time: string;
  readonly text: string;
  readonly votes: Readonly<Record<string, number>>;
  /** Why it was censored, if it was. */
  readonly censored?: string;
}

export interface Summary {
  readonly token: string;
  readonly title: string;
  readonly author: string;
  readonly status: Status;
  /** Why it has that status, or "". */
  readonly reason: string;
}

export interface Proposal extends Summary {
  /** Version 1 first. */
  readonly versions: readonly Version[];
  readonly comments: readonly Comment[];
}

export type Change =
  | { type: "create"; title: string; files: File[] }
  | { type: "edit"; title: string | null; files: File[]; remove: string[] }
  | { type: "set-status"; status: Status; reason: string }
  | { type: "comment"; parent: number; text: string }
  | { type: "vote"; comment: number; vote: number }
  | { type: "censor-comment"; comment: number; reason: string };

/** What `watch` is told of a change. It holds no text, so censored text is never replayed. */
export interface Notice {
  readonly seq: number;
  readonly time: string;
  readonly user: string;
  readonly token: string;
  readonly type: Change["type"];
}

/** A change as the data file keeps it. */
export type Event = Notice & Change;

export interface Stats {
  readonly events: number;
  readonly comments: number;
  readonly records: Readonly<Record<string, number>>;
}
