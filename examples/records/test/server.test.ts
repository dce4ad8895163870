import { once } from "node:events";
import { appendFileSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { scratch } from "#support/processes";
import { serve, start } from "./server-process.js";

const HEADER = '{"format":"records","version":1}';
const CREATE =
  '{"seq":1,"time":"2030-01-31T09:30:00.000Z","token":"3fa9c0de3fa9c0de","type":"create","user":"ada","title":"Docs","files":[]}';
const dataOf = (cwd) => readFileSync(join(cwd, "records.jsonl"), "utf8");

test("every acknowledged write survives kill -9 amid writers", async () => {
  const cwd = scratch();
  const acknowledged: string[] = [];
  for (let round = 1; round <= 3; round++) {
    const { child, ended, records, url } = await serve(cwd);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const write = async () => {
      for (let count = 0; count < 50 && !child.killed; count++) {
        const { exitCode, stdout } = await records("new", "Crash");
        if (!exitCode && acknowledged.push(stdout.trim()) >= round * 20) child.kill("SIGKILL");
      }
    };
    await Promise.all([write(), write(), write(), write()]);
    expect((await ended).signal).toBe("SIGKILL");
  }
  const listed = await (await serve(cwd)).ok("list");
  expect(acknowledged.length).toBeGreaterThanOrEqual(60);
  expect(acknowledged.filter((token) => !listed.includes(token))).toEqual([]);
});

test.each([
  ["a torn last line", `${HEADER}\n${CREATE}\n{"seq":2,"time":"20`, 2],
  ["a torn header", HEADER.slice(0, 9), 1],
  ["a BOM, CRLF and no last newline", `\uFEFF${HEADER}\r\n\r\n${CREATE}`, 2],
])("a file with %s is opened and written to", async (_, data, events) => {
  const { ok } = await serve(scratch({ "records.jsonl": data }));
  await ok("new", "After");
  expect(JSON.parse(await ok("verify", "records.jsonl", "--json"))).toMatchObject({ events, torn: 0 });
});

test.each([
  [`${HEADER}\n{"seq":1,\n${CREATE}\n`, "line 2 is damaged"],
  [`${HEADER}\n${CREATE}\n${CREATE}\n`, "expected event 2, not 1"],
  ['{"format":"records","version":2}\n', "its format is version 2"],
  ["my notes", "it is not a records data file"],
])("the server refuses %j and leaves it as it is", async (data, message) => {
  const cwd = scratch({ "records.jsonl": data });
  expect(await start(["serve", "-p", "0"], cwd).ended).toMatchObject({
    status: 1,
    output: expect.stringContaining(message),
  });
  expect(dataOf(cwd)).toBe(data);
});

test("a second server is refused the file, even by another name, and does not touch it", async () => {
  const { cwd } = await serve();
  symlinkSync("records.jsonl", join(cwd, "link"));
  appendFileSync(join(cwd, "records.jsonl"), '{"half');
  const { status, output } = await start(["serve", "-p", "0", "--data", "link"], cwd).ended;
  expect([status, output]).toEqual([
    1,
    "error: cannot use the data file link\n  caused by: another server is using it\n",
  ]);
  expect(dataOf(cwd)).toBe(`${HEADER}\n{"half`);
});

test("one config file serves both sides, and SIGHUP reads it again", async () => {
  const file = ".config/records/config.toml";
  const cwd = scratch({ [file]: 'admin-key = "first"\n[serve]\nmax-request = "1KiB"\n', big: "x".repeat(2000) });
  const { child, see, ok, records } = await serve(cwd);
  const token = await ok("new", "Keys");
  expect((await records("new", "Big", "big")).stderr).toContain("over the limit of 1024 bytes");

  writeFileSync(join(cwd, file), 'admin-key = "second"\n');
  expect((await records("publish", token)).stderr).toContain("needs the right --admin-key");
  child.kill("SIGHUP");
  await see(/reloaded/);
  await ok("publish", token);
  await ok("new", "Big", "big");

  writeFileSync(join(cwd, file), "admin-key = [");
  child.kill("SIGHUP");
  await see(/kept the old configuration/);
  writeFileSync(join(cwd, file), "");
  child.kill("SIGHUP");
  await see(/removing admin-key needs a restart/);
  expect((await records("archive", token)).exitCode).toBe(1);
  await ok("archive", token, "--admin-key", "second");
});

test("SIGTERM finishes a request that has begun, ends watchers and exits 0", async () => {
  const { child, ended, see, url, cwd, env } = await serve();
  const watch = start(["watch"], cwd, env);
  await see(/a watcher joined/);
  const body = JSON.stringify({ type: "create", user: "ada", title: "Late", files: [] });
  const headers = { "content-type": "application/json", "content-length": body.length, expect: "100-continue" };
  const late = request(`${url}/records`, { method: "POST", headers });
  await once(late, "continue");
  child.kill("SIGTERM");
  await see(/draining/);
  const [response] = await once(late.end(body), "response");
  expect([response.resume().statusCode, (await ended).status]).toEqual([200, 0]);
  expect(dataOf(cwd)).toContain('"title":"Late"');
  expect(await watch.ended).toMatchObject({ status: 1, output: "error: the server has stopped\n" });
});

test("watch fails when its server is killed", async () => {
  const { child, see, cwd, env } = await serve();
  const watch = start(["watch"], cwd, env);
  await see(/a watcher joined/);
  child.kill("SIGKILL");
  expect(await watch.ended).toMatchObject({ status: 1, output: expect.stringContaining("no answer from a server") });
});

test("a bad request is refused, and leaves no trace", async () => {
  const { url, cwd } = await serve();
  const create = { type: "create", user: "ada", title: "A" };
  for (const body of ["{", "null", JSON.stringify({ ...create, files: [{ name: "a/b", base64: "" }] })]) {
    const response = await fetch(`${url}/records`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    expect([response.status, await response.json()]).toEqual([400, { error: expect.any(String) }]);
  }
  expect(dataOf(cwd)).toBe(`${HEADER}\n`);
});
