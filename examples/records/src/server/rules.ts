// What each change does to a record, and when it is refused.
import { type Comment, type Event, type File, NEXT_STATUSES, type Proposal, type Status } from "../model.js";
import { Refusal } from "./refusal.js";

function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Refusal(409, message);
}

function demandStatus({ status }: Proposal, allowed: Status[], action: string): void {
  demand(allowed.includes(status), `cannot ${action}: the record is ${status}, not ${allowed.join(" or ")}`);
}

function withFiles(old: readonly File[], added: readonly File[], removed: readonly string[] = []): File[] {
  const files = new Map(old.map((file) => [file.name, file]));
  for (const name of removed) demand(files.delete(name), `the record has no file "${name}"`);
  for (const [index, { name, base64 }] of added.entries()) {
    demand(added.findIndex((other) => other.name === name) === index, `two files are named "${name}"`);
    files.set(name, { name, base64 });
  }
  return [...files.values()];
}

function commentOf({ comments }: Proposal, id: number): Comment {
  const comment = comments[id - 1];
  demand(comment, `the record has no comment ${id}`);
  return comment;
}

/** The record after an event. It changes nothing, so a refused event leaves no trace. */
export function apply(record: Proposal | undefined, event: Event): Proposal {
  const { token, user, time } = event;
  if (event.type === "create") {
    demand(!record, `the token ${token} is taken`);
    const versions = [{ time, title: event.title, files: withFiles([], event.files) }];
    return { token, title: event.title, author: user, status: "unreviewed", reason: "", versions, comments: [] };
  }
  demand(record, `there is no record ${token}`);
  const replacing = (comment: Comment) => ({ ...record, comments: record.comments.with(comment.id - 1, comment) });

  switch (event.type) {
    case "edit": {
      demandStatus(record, ["unreviewed", "public"], "edit");
      demand(user === record.author, `only its author, ${record.author}, can edit the record`);
      const title = event.title ?? record.title;
      const files = withFiles(record.versions.at(-1)!.files, event.files, event.remove);
      return { ...record, title, versions: [...record.versions, { time, title, files }] };
    }
    case "set-status": {
      const { status, reason } = event;
      demand(
        NEXT_STATUSES[record.status].includes(status),
        `a record that is ${record.status} cannot become ${status}`,
      );
      if (status !== "censored") return { ...record, status, reason };
      return { ...record, status, reason, title: "(censored)", versions: [], comments: [] };
    }
    case "comment": {
      demandStatus(record, ["public"], "comment");
      const parent = event.parent && commentOf(record, event.parent).id;
      const comment = { id: record.comments.length + 1, parent, author: user, time, text: event.text, votes: {} };
      return { ...record, comments: [...record.comments, comment] };
    }
    case "vote": {
      demandStatus(record, ["public"], "vote");
      const comment = commentOf(record, event.comment);
      demand(comment.censored === undefined, `comment ${comment.id} is censored`);
      return replacing({ ...comment, votes: { ...comment.votes, [user]: event.vote } });
    }
    case "censor-comment":
      return replacing({ ...commentOf(record, event.comment), text: "", censored: event.reason });
  }
}
