// The server is killed at random moments while a class works. Whatever it had answered must be there afterwards.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { startServer } from "./support/server.js";

const [kills, classSize] = [5, 8];

/** Seeded, so that a failure's waits can be repeated. */
function* waits(seed = 17) {
  for (;;) {
    seed = (seed * 48271) % 2147483647;
    yield seed % 150;
  }
}

test("nothing that was shown as saved is lost", async (t) => {
  const server = await startServer();
  t.after(() => server.stop());
  async function call(path, key, method = "GET", body = undefined) {
    const headers = { "X-Class-Key": key, Connection: "close" };
    const reply = await fetch(`${server.url}/api/v1/classes${path}`, { method, headers, body: JSON.stringify(body) });
    const value = await reply.json();
    assert.ok(reply.ok, `${method} ${path}: ${value.error}`);
    return value;
  }
  const { code, key: teacher } = await call("", "", "POST", { id: "coverage", terms: { variants: true } });
  for (let step = 1; step <= 6; step++) await call(`/${code}/waivers`, teacher, "POST", { step });

  const students = [];
  async function join(nickname) {
    const student = { ...(await call(`/${code}/students`, "", "POST", { nickname })), nickname, sent: 0, saved: 0 };
    students.push(student);
    student.opened = await call(`/${code}/work`, student.key);
  }
  for (let i = 0; i < classSize; i++) await join(`Student ${i}`);

  /** Each save carries its number twice: in the map, and in the written answer. */
  async function save(student) {
    const { sheet, work } = student.opened;
    const version = ++student.sent;
    const library = sheet.scenario.features.find(({ id }) => id === "Library");
    const feature = { ...library, properties: { ...library.properties, radius: version } };
    const answers = [...Array(6).fill(""), String(version)];
    await call(`/${code}/work`, student.key, "PUT", {
      choice: work.choice,
      answers,
      edit: { servers: { put: [{ feature }] } },
    });
    student.saved = version;
  }
  const marking = { sent: 0, saved: 0 };
  async function mark() {
    await call(`/${code}/students/1/mark`, teacher, "PUT", { step: 7, comment: String(++marking.sent) });
    marking.saved = marking.sent;
  }
  let latecomers = 0;
  const tasks = [...students.map((student) => () => save(student)), mark, () => join(`Late ${latecomers++}`)];

  async function untilKilled(task) {
    for (;;) await task();
  }

  const moments = waits();
  for (let round = 0; round < kills; round++) {
    await Promise.all(tasks.map((task) => task()));
    const working = Promise.allSettled(tasks.map(untilKilled));
    await sleep(moments.next().value);
    await server.stop("SIGKILL");
    for (const { reason } of await working) assert.ok(!(reason instanceof assert.AssertionError), reason);
    await server.restart();

    for (const [i, student] of students.entries()) {
      const { sheet, work, marks, name } = await call(`/${code}/work`, student.key);
      assert.equal(name, student.nickname);
      if (student.opened) assert.deepEqual(sheet.scenario, student.opened.sheet.scenario, "the draw changed");
      if (i >= classSize) continue;
      const version = Number(marks.byStep[6].answer);
      assert.ok(
        version >= student.saved && version <= student.sent,
        `${name} saved ${student.saved} and has ${version}`,
      );
      assert.equal(work.scenario.features.find(({ id }) => id === "Library").properties.radius, version);
      if (i === 0) assert.ok(Number(marks.byStep[6].comment) >= marking.saved, "a mark was lost");
    }
  }
});
