// One Chromium for a whole file of tests.
import { chromium } from "playwright-core";
import * as assert from "uvu/assert";
import { afterwards, cleanUp } from "../simulator/simulator.ts";
import { findProgram, needing } from "../support/needs.ts";

const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
/** The browser logs each refused request. */
const REFUSAL = /Failed to load resource/;

let browser = null;

export async function closeBrowser() {
  await browser?.close();
  browser = null;
}

export function inBrowser(test) {
  test.after.each(cleanUp);
  test.after(closeBrowser);
  return needing(test, "chromium");
}

/** `problems` gathers errors, breaches of the content security policy, and requests to anywhere else. */
export async function visit(url, viewport = DESKTOP) {
  browser ??= await chromium.launch({ executablePath: findProgram("chromium"), args: FLAGS });
  const page = await browser.newPage({ viewport });
  afterwards(() => page.close());
  page.setDefaultTimeout(60_000);
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (it) => it.type() === "error" && !REFUSAL.test(it.text()) && problems.push(it.text()));
  page.on("request", (request) => request.url().startsWith(new URL(url).origin) || problems.push(request.url()));
  await page.goto(url);
  return { page, problems };
}

export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const shows = (within, text) => within.getByText(text).first().waitFor();
export const loses = (within, text) => within.getByText(text).waitFor({ state: "detached" });

export const rests = (page) => shows(page.locator("#condition"), "At rest");

export async function turnTo(page, target) {
  await page.getByLabel("Target").fill(target);
  await page.keyboard.press("Enter");
}

/** Opens a folded part of the page, and returns it. */
export async function unfold(page, title) {
  await button(page, title).click();
  return page.getByRole("region", { name: title });
}

/** A place on the map, as a position for a click or a hover. */
export async function onMap(page, bearing) {
  const { width } = await page.locator("#compass").boundingBox();
  const radians = (bearing * Math.PI) / 180;
  return { position: { x: width * (0.5 + 0.3 * Math.sin(radians)), y: width * (0.5 - 0.3 * Math.cos(radians)) } };
}

/** It is whole on the screen, with nothing over it. */
export async function assertInView(locator) {
  const isInView = await locator.evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const uppermost = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    return left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight && element.contains(uppermost);
  });
  assert.ok(isInView, `${locator} is out of view`);
}
