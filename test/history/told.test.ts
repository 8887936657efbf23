// What the history says of a simulated rotator that is worked as people and programs work one.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { historyFeature } from "../../tools/history/feature.ts";
import { pointAt } from "../../tools/hub/orders.ts";
import { rawProtocol } from "../../tools/hub/protocols/raw.ts";
import { wired } from "../hub/wired.ts";
import { cleanUp } from "../simulator/simulator.ts";

test.after.each(cleanUp);

const N1MM = { name: "N1MM+" };

async function station(settings = {}) {
  const it = await wired({ rotator: "yaesu", ...settings }, { features: (shack) => [historyFeature(shack, "A test")] });
  await it.pass(4);
  let seen = (await it.backend.get("/history"))[0].id;
  return {
    ...it,
    async turn(heading, client = N1MM) {
      await it.outcome(it.hub.moveSurely(pointAt(heading), client));
      await it.rest();
    },
    /** Those since the last call, oldest first. */
    async news() {
      await it.pass(4);
      const entries = (await it.backend.get("/history?limit=1000")).filter(({ id }) => id > seen);
      seen = entries[0]?.id ?? seen;
      return entries.reverse();
    },
  };
}

const gist = (entries) => entries.map(({ kind, by }) => (by ? `${kind} by ${by}` : kind));

function assertNear(actual, expected, within = 2) {
  assert.ok(Math.abs(actual - expected) <= within, `${actual} is not within ${within} of ${expected}`);
}

test("each move says who asked, from where and to where, and a stop says where", async () => {
  const { backend, hub, turn, news, outcome, pass, rest } = await station();
  assert.equal(gist(await backend.get("/history")), ["online", "start"]);
  await turn(100);
  await turn(170, { name: "rotctld" });
  const askedAt = hub.now();
  await outcome(backend.post("/turn", { heading: 300 }));
  await pass(5);
  const stoppedAt = hub.reading.report.heading;
  await backend.post("/stop", {});
  await rest();
  const entries = await news();
  assert.equal(gist(entries), ["move by N1MM+", "move by rotctld", "move by The page", "stop by The page"]);
  assert.match(entries[1].text, /^rotctld sent it from (99|100|101)° to 170°\.$/);
  assert.equal([entries[2].target, entries[2].time], [300, new Date(askedAt).toISOString()]);
  assert.is(entries[3].heading, stoppedAt);
});

test("a move is put down to nobody else when it ends between two statuses, or goes on through an outage", async () => {
  const { rig, hub, line, turn, news, outcome, pass, rest, until } = await station();
  await turn(100);
  await news();
  hub.move(pointAt(110), N1MM);
  rig.send("M110\r");
  rig.settle();
  await pass(4);
  assert.equal(gist((await news()).filter(({ kind }) => kind === "move")), ["move by N1MM+"]);

  await outcome(hub.moveSurely(pointAt(340), N1MM));
  line.isCut = true;
  await pass(7);
  line.isCut = false;
  await until(() => hub.reading?.report.moving);
  await rest();
  assert.equal(gist(await news()), ["move by N1MM+", "outage", "online"]);
});

test("a move that ends short says why: a limit, or someone at the controller", async () => {
  const { rig, hub, turn, news, outcome, pass, rest } = await station({ limit_cw: 200 });
  await turn(230);
  assert.match((await news())[1].text, /^It came to rest at (19\d|200)°, as near to the target as its limits allow/);
  await outcome(hub.moveSurely(pointAt(20), N1MM));
  await pass(6);
  rig.axes.first.stop();
  await rest();
  const entries = await news();
  assert.equal(gist(entries), ["move by N1MM+", "move by The panel"]);
  assertNear(entries[1].heading, rig.trueHeading);
});

test("the panel's turns and sightings are told, and so is parking by the controller itself", async () => {
  const { rig, turn, news, pass, rest, until } = await station({ panel: "knob", park_after: 1, park_heading: 90 });
  await turn(100);
  await news();
  rig.turnKnob(20);
  await pass(3);
  await rest();
  const [turned, ...others] = await news();
  assert.equal(gist([turned, ...others]), ["move by The panel"]);
  assert.ok(rig.trueHeading > 115);
  assertNear(turned.heading, rig.trueHeading);

  rig.axes.first.sight(rig.trueHeading + 8);
  assert.equal(gist(await news()), ["sighting by The panel"]);
  await until(() => rig.status().moving);
  await pass(1);
  await rest();
  assert.equal(gist(await news()), ["move by The controller"]);
});

test("a turn by the control box's own buttons is told as one move", async () => {
  const { rig, turn, news, pass } = await station();
  await turn(100);
  await news();
  const { readRelays } = rig.plant;
  for (const [drive, seconds] of [
    [() => 1, 8],
    [readRelays, 130],
  ]) {
    rig.plant.readRelays = drive;
    rig.plant.update();
    await pass(seconds);
  }
  const moves = (await news()).filter(({ kind }) => kind === "move");
  assert.equal(gist(moves), ["move by The control box"]);
  assert.match(moves[0].text, /from (99|100|101)° to/);
  assertNear(moves[0].heading, rig.trueHeading, 3);
});

test("a heading that is set at a counting rotator's panel is a sighting, and no move", async () => {
  const { rig, turn, news } = await station({ rotator: "pulse" });
  await turn(100);
  await news();
  rig.axes.first.sight(120, true);
  assert.equal(gist(await news()), ["sighting by The panel"]);
});

test("every fault of a jam is told, with the refusals that follow, and an outage with its length", async () => {
  const { rig, hub, backend, turn, news, outcome, pass, until } = await station();
  await turn(100);
  await news();
  rig.inject("jam");
  for (let tries = 0; tries < 5; tries++) await turn(200);
  const entries = await news();
  const faults = entries.filter(({ kind }) => kind === "fault");
  assert.is(faults.length, 4);
  assert.ok(faults.every(({ fault, text }) => text.includes(fault.toUpperCase())));
  assert.is(gist(entries).at(-1), "refusal by N1MM+");
  assert.not(gist(entries).includes("move by The panel"));

  rig.inject("clear");
  await outcome(backend.post("/clear", {}));
  assert.equal(gist(await news()), ["setting by The page", "recovery"]);
  rig.powerOff();
  await pass(60);
  rig.powerOn();
  await until(() => hub.reading);
  const outage = await news();
  assert.equal(gist(outage), ["outage", "online"]);
  assertNear(outage[1].seconds, 60, 15);
});

test("a client's sighting, setting and calibration are told once each, as are the lock and its lifting", async () => {
  const { backend, join, turn, news, outcome, pass, rest } = await station();
  await turn(100);
  await news();
  const client = join(rawProtocol);
  for (const line of ["#SIGHT 108", "#SET deadband 2", "X2", "#STATUS", "#LOG"]) {
    client.send(`${line}\r`);
    await pass(4);
  }
  assert.equal(
    (await news()).map(({ text }) => text.replace(/read [\d.]+/, "read 100")),
    [
      "A client sighted it at 108°. It read 100° before.",
      "A client set deadband to 2.",
      "A client chose speed 2 of 4.",
    ],
  );
  await outcome(backend.post("/lock", { on: true, reason: "Gale" }));
  await pass(2);
  await rest();
  await turn(10);
  await outcome(backend.post("/lock", { on: false }));
  const entries = await news();
  assert.equal(gist(entries), ["lock by The page", "move by The storm lock", "refusal by N1MM+", "unlock by The page"]);
  assert.match(entries[0].text, "Gale");
});

test("tracking makes a few entries, whether a program sends the targets or the server does", async () => {
  const { hub, backend, turn, news, pass, rest } = await station({ rotator: "g5500" });
  await turn(100);
  await news();
  const gpredict = { name: "rotctld" };
  for (let step = 0; step < 400; step++) {
    hub.move(pointAt(100 + step / 4, step / 10), gpredict);
    await pass(1);
  }
  await rest();
  await backend.post("/track", { target: "sun" });
  await pass(100);
  await backend.post("/stop", {});
  const entries = await news();
  const streamed = entries.filter(({ by }) => by === "rotctld");
  assert.ok(streamed.length <= 7, `${streamed.length} entries`);
  assert.is(
    streamed.reduce((sum, { count = 1 }) => sum + count, 0),
    400,
  );
  assert.is(streamed.at(-1).target, 199.8);
  assert.equal(gist(entries.slice(streamed.length)), ["track by The page", "stop by The page", "track by The page"]);
});

test("pages follow on from each other, and what is beyond the limits is refused", async () => {
  const { hub, backend } = await station();
  for (let count = 0; count < 25; count++) hub.stop({ name: `Client ${count}` });
  const all = await backend.get("/history?rotator=TOWER");
  const first = await backend.get("/history?limit=10");
  assert.equal([...first, ...(await backend.get(`/history?before=${first.at(-1).id}`))], all);
  assert.equal(gist(await backend.get("/history?important=true")), ["online", "start"]);
  for (const [query, status, message] of [
    ["limit=1001", 400, /"limit" must be a whole number from 1 to 1000/],
    ["limit=0", 400, /"limit"/],
    ["before=yesterday", 400, /"before"/],
    ["important=1", 400, /true, false/],
    ["rotator=Mast", 404, /no rotator "Mast"/],
  ]) {
    const error = await backend.get(`/history?${query}`).catch((it) => it);
    assert.is(error.status, status);
    assert.match(error.message, message);
  }
});

test.run();
