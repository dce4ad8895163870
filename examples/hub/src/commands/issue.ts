import { Command, type CompletionRequest, define, option, positional, subcommand } from "tagline";
import { ask, confirm } from "tagline/ask";
import { show, startPager, styles } from "tagline/output";
import { z } from "zod";
import { type Api, connect } from "../api.ts";
import { Issue } from "../model.ts";

/** The issues, as a menu and TAB offer them. */
async function issueChoices(api: Api) {
  const issues = await api.issues();
  return issues.map(({ number, title }) => ({ value: String(number), description: title }));
}

async function completeLabel({ command, signal }: CompletionRequest<Command>) {
  const issues = await connect(command.ctx, signal).issues();
  return new Set(issues.flatMap((issue) => issue.labels));
}

class List extends Command {
  static tags = define({
    description: "List issues, newest first",
    aliases: ["ls"],
    effect: "read",
    output: z.array(Issue),
    examples: ["hub issue list --label bug", "hub issue list --json --columns number,author.login"],
  });

  label = option({ short: "l", type: ["string"], csv: true, complete: completeLabel, description: "Filter by label" });
  limit = option({ short: "L", type: "integer", min: 1, default: 30, description: "List at most this many" });

  async execute() {
    const all = await connect(this.ctx).issues();
    const matching = all.filter((issue) => this.label.every((label) => issue.labels.includes(label)));

    await startPager(this.ctx);
    await show(this.ctx, matching.slice(0, this.limit), {
      columns: [
        { key: "number", format: (number) => `#${number}`, style: () => "green" },
        "title",
        "labels",
        { key: "author.login", title: "AUTHOR" },
        { key: "createdAt", title: "CREATED", format: (_, issue) => issue.createdAt.slice(0, 10), style: () => "dim" },
      ],
    });
  }
}

class Create extends Command {
  static tags = define({
    description: "Create an issue",
    effect: "write",
    output: Issue,
    examples: ["hub issue create", 'hub issue create --title "It crashes" --body @report.md --label bug'],
  });

  title = option({
    short: "t",
    config: false,
    description: "Title",
    validate: (title) => title.trim() !== "" || "expected some text",
  });
  body = option({ short: "b", fromFile: true, config: false, description: "Body" });
  label = option({
    short: "l",
    type: ["string"],
    csv: true,
    project: true,
    complete: completeLabel,
    description: "Labels to add",
  });

  async execute() {
    const api = connect(this.ctx);
    const title = await ask(this, "title");
    const body = await ask(this, "body", { editor: true });

    const issue = await api.create({ title, body, labels: this.label });
    await show(this.ctx, issue, { text: () => `Created issue #${issue.number}\n` });
  }
}

/** A command about one issue. If its number is left out, the user picks from a menu. */
abstract class OnIssue extends Command {
  number = positional({
    type: "integer",
    min: 1,
    description: "Number of the issue",
    complete: ({ command, signal }) => issueChoices(connect(command.ctx, signal)),
  });

  async chooseIssue(api: Api): Promise<Issue> {
    const number = await ask(this, "number", { question: "Which issue?", choices: () => issueChoices(api) });
    return api.issue(number);
  }
}

class View extends OnIssue {
  static tags = define({ description: "Show an issue", effect: "read", output: Issue });

  async execute() {
    const issue = await this.chooseIssue(connect(this.ctx));
    const { heading, note } = styles(this.ctx);
    const byline = `#${issue.number} by ${issue.author.login}`;

    await startPager(this.ctx);
    await show(this.ctx, issue, { text: () => `${heading(issue.title)}\n${note(byline)}\n\n${issue.body}\n` });
  }
}

class Delete extends OnIssue {
  // safeguards() would ask before `execute`, when the title is not yet known.
  static tags = define({ description: "Delete an issue", effect: "destroy", confirm: false, output: Issue });

  async execute() {
    const api = connect(this.ctx);
    const issue = await this.chooseIssue(api);
    await confirm(this.ctx, `Delete #${issue.number}, "${issue.title}"?`);

    await api.delete(issue.number);
    await show(this.ctx, issue, { text: () => `Deleted issue #${issue.number}\n` });
  }
}

export default class Issues extends Command {
  list = subcommand(List);
  view = subcommand(View);
  create = subcommand(Create);
  delete = subcommand(Delete);
}
