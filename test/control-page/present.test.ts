// The page shows how things stand now, and a control does what it shows.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { watchSky } from "../../tools/hub/watch-sky.ts";
import { scratchFolder, until } from "../simulator/simulator.ts";
import { ISS } from "../sky/samples.ts";
import { assertInView, button, inBrowser, loses, onMap, PHONE, rests, shows, turnTo, visit } from "./browser.ts";
import { openShack, serveShack } from "./shack-page.ts";

const it = inBrowser(test);

it("a refusal goes when its cause does, and a mistake stays to be read", async () => {
  const { page, cable, backend, problems } = await openShack();
  cable.isPlugged = false;
  await page.locator("#absence").waitFor();
  await button(page, "Stop").click();
  await page.locator("#notice").waitFor();
  cable.isPlugged = true;
  await rests(page);
  assert.is(await page.getByRole("alert").count(), 0);

  await turnTo(page, "no such place");
  await shows(page.locator("#notice"), "no such place");
  await backend.post("/lock", {});
  await shows(page, "The storm lock is on");
  assert.match(await page.locator("#notice").innerText(), "no such place");
  await turnTo(page, "100");
  await shows(page.locator("#notice"), "storm lock");
  await backend.post("/lock", { on: false });
  await loses(page.locator("#notice"), "storm lock");
  assert.equal(problems, []);
});

it("the words for a move last only while it is in force", async () => {
  const { page, backend, rig, restsAt } = await openShack();
  await turnTo(page, "100");
  await shows(page, "To azimuth 100.0°");
  await backend.post("/turn", { heading: 200 }, { name: "N1MM+" });
  await shows(page, /To azimuth 200.0°.*N1MM\+/);
  await restsAt(200);
  // As a program on the controller's second port would.
  rig.send("M260\r");
  await restsAt(260);
  await loses(page, "To azimuth");
});

it("on a phone, a fault's cure and Stop are in view wherever the page is scrolled to", async () => {
  const { page, rig, backend, hub } = await openShack({ viewport: PHONE });
  await button(page, "Settings").click();
  await page.getByLabel("max_run").scrollIntoViewIfNeeded();
  rig.inject("jam");
  await backend.post("/turn", { heading: 20 });
  await page.locator("#trouble").waitFor();
  assert.ok((await page.evaluate(() => scrollY)) > PHONE.height);
  for (const id of ["#trouble-text", "#clear", "#stop"]) await assertInView(page.locator(id));
  assert.not.match(await page.locator("#trouble").innerText(), /beamhead|--\w|#[A-Z]/);
  assert.is(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);

  rig.inject("clear");
  await button(page, "Clear fault").click();
  await loses(page, "Clear fault");
  assert.is(hub.reading.report.fault, undefined);
});

it("a double click removes one preset, and Undo puts it back in its place", async () => {
  const presets = ["A", "B", "C"].map((name, at) => ({ name, target: `${100 + at}`, longPath: true }));
  const { page, site, hub } = await openShack({ presets });
  const names = () => site.store.current.presets.map(({ name }) => name).join("");
  await button(page, "Presets…").click();
  const { x, y } = await button(page, "Remove A").boundingBox();
  await page.mouse.move(x + 10, y + 10);
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await button(page, "Remove A").waitFor({ state: "detached" });
  }
  await button(page, "Undo").click();
  await button(page, "A").waitFor();
  assert.is(names(), "ABC");
  assert.is(site.store.current.presets[0].longPath, true);
  assert.is(hub.doing, undefined);
});

it("a preset stores what the page shows, and its name stays text", async () => {
  const { page, site, restsAt } = await openShack();
  async function save(name, shown) {
    await shows(page.locator("#preset-aim"), shown);
    await page.getByLabel("Preset's name").fill(name);
    await button(page, "Save").click();
    await button(page, name).waitFor();
    return site.store.current.presets.at(-1).target;
  }
  await button(page, "Presets…").click();
  await turnTo(page, "JO01");
  assert.is(await save("<b>G</b>", "for JO01"), "JO01");
  await page.locator("#compass").click(await onMap(page, 270));
  await restsAt(270);
  await rests(page);
  const shown = async () => (await page.locator("#shown-heading").innerText()).slice(0, 3);
  // The last of the coast can still change it.
  const before = await shown();
  const saved = (await save("West", /for 2[67]\d/)).slice(0, 3);
  assert.ok([before, await shown()].includes(saved), `${saved} was not shown`);
  assert.is(await page.locator("b").count(), 0);
});

it("the home square that shows is the one in use", async () => {
  const { page, site } = await openShack();
  const box = page.getByLabel("Station at");
  for (const bad of ["ZZ99zz", ""]) {
    await box.fill(bad);
    await box.press("Enter");
    await until(async () => (await box.inputValue()) === "FN31pr");
    assert.match(await page.locator("#notice").innerText(), /grid square/);
  }
  await box.fill("jo01aa");
  await box.blur();
  await until(async () => (await box.inputValue()) === "JO01aa");
  assert.is(site.from.name, "JO01aa");
});

it("by the long path, the map's cursor says where a click or Enter goes", async () => {
  const { page, restsAt } = await openShack();
  const map = page.locator("#compass");
  await page.getByLabel("Long path").check();
  await map.hover(await onMap(page, 60));
  await shows(map, /^240° long path · 2\d,\d00 km/);
  await map.click(await onMap(page, 60));
  await restsAt(240);
  await map.press("Shift+ArrowRight");
  await shows(map, /^250°/);
  await map.press("Enter");
  await restsAt(250);
});

it("a bad line in the satellites' file, an empty field and a wrong token get plain words", async () => {
  const token = "0123456789abcdef";
  const { url, site } = await serveShack({ token });
  const folder = scratchFolder();
  const tle = join(folder, "amateur.txt");
  writeFileSync(tle, `${ISS.join("\n")}\nCUT SHORT\n${ISS[1]}\n`);
  await watchSky(site, { tle, folder }, () => {});

  const { page } = await visit(`${url}?token=wrong`);
  const isPlain = (text) => assert.not.match(text, /[{}]|"(error|name|target|from|heading|value)"/);
  assert.match(await page.locator("body").innerText(), /token/);
  isPlain(await page.locator("body").innerText());

  await page.goto(`${url}?token=${token}`);
  await shows(page.locator("#cautions"), /amateur\.txt.*line/);
  await button(page, "Presets…").click();
  await button(page, "Save").click();
  await shows(page.locator("#notice"), "preset's name");
  isPlain(await page.locator("#notice").innerText());
});

test.run();
