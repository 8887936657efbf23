// Keeps a display in step with its screen, a little in each handler, and puts it to sleep.

import * as all from "../axis/axes.ts";
import type { AxisStatus } from "../base/status.ts";
import { type Display, PIECE } from "../devices/display.ts";
import { createHd44780 } from "../devices/hd44780.ts";
import { createOled } from "../devices/oled.ts";
import type { Panel, PanelPart } from "./panel.ts";
import { fourRowScreen, type Screen, twoRowScreen } from "./screens.ts";

/** The screen is looked at this often while the antenna turns, and no more often than that at rest. */
const REFRESH_PERIOD = 0.3;
const REST_PERIOD = 0.8;
/** An STM32 works its bus by software, so drawing takes it several times as long, and large digits longer still. */
const SLOW_REFRESH_PERIOD = 0.7;
const SLOW_OLED_PERIOD = 1.2;
/** Between steps: longer than the slowest command of either display, and room for other handlers. */
const STEP_DELAY = 0.008;
/** Setting a display up afresh takes a fifth of a second in all, so it waits this long for a move to end. */
const MEND_DELAY = 20;
const MENU_TIMEOUT = 120;

const paint = (panel: Panel, display: Display, screen: Screen) => {
  const hal = panel.hal;
  const view = panel.view;
  const values = panel.values;
  const axes = panel.axes;
  const period =
    values.board === "esp32" ? REFRESH_PERIOD : values.display === "oled" ? SLOW_OLED_PERIOD : SLOW_REFRESH_PERIOD;
  const columns = display.columns;
  /** The rows, end to end: as they should be, and as far as they are known to be shown. They agree before `at`. */
  let wanted = "";
  let shown = "";
  let at = 0;
  let setupStep = 0;
  let mendAt = 0;
  let stirredAt = 0;
  let touchedAt = 0;
  let refreshedAt = 0;
  let painting = false;
  /** What it was last set up for: 0 is dark, and below that is reversed. */
  let look = 0;

  const drawPiece = () => {
    while (wanted.substr(at, PIECE) === shown.substr(at, PIECE)) at += PIECE;
    const piece = wanted.substr(at, PIECE);
    display.draw((at / columns) | 0, at % columns, piece, shown.substr(at, PIECE));
    shown = shown.substr(0, at) + piece + shown.substr(at + PIECE);
  };

  const step = () => {
    if (display.finish) {
      display.finish();
    } else if (setupStep < display.setupSteps) {
      display.setUp(setupStep++, !view.asleep);
      view.displayHealth = display.health;
    } else if (wanted !== shown) drawPiece();
    painting = !!display.finish || wanted !== shown;
    if (painting) hal.after(STEP_DELAY, step);
  };

  const compose = (status: AxisStatus) => {
    wanted = "";
    for (const row of screen(panel, status)) wanted += row.padEnd(columns).substr(0, columns);
    at = 0;
    if (painting || wanted === shown) return;
    painting = true;
    hal.after(STEP_DELAY, step);
  };

  const checkSleep = (now: number) => {
    // A move that is resting keeps it lit too, or the press to stop that move would only wake it.
    if (view.stirred || !all.isParked(axes) || all.isMoving(axes)) stirredAt = now;
    view.stirred = false;
    view.asleep = values.sleep_delay > 0 && now - stirredAt > values.sleep_delay * 60 && !view.dialog;
  };

  const refresh = () => {
    const now = hal.now();
    refreshedAt = now;
    if (view.dialog && now - touchedAt > MENU_TIMEOUT && !view.dialog.insists) view.dialog = undefined;
    if (values.sleep_delay || view.asleep) checkSleep(now);
    const newLook = view.asleep ? 0 : (values.contrast ?? 1) * (values.reverse_display ? -1 : 1);
    if (newLook !== look || (now > mendAt && (now > mendAt + MEND_DELAY || all.isParked(axes)))) {
      look = newLook;
      mendAt = now + display.mendPeriod;
      setupStep = at = 0;
      shown = "";
    }
    const status = all.status(axes);
    // Two axes' text is work enough for one handler.
    if (axes.second) hal.after(0, () => compose(status));
    else compose(status);
  };

  hal.every(period, () => {
    if (!all.isParked(axes) || hal.now() > refreshedAt + REST_PERIOD || refreshedAt < touchedAt + period) refresh();
  });
  hal.after(0, refresh);
  view.touch = () => {
    touchedAt = hal.now();
    view.stirred = true;
    hal.after(0, refresh);
  };
};

const paintLcd = (panel: Panel, columns: number, screen: Screen) =>
  paint(panel, createHd44780(panel.hal, panel.values.lcd_address, columns), screen);

export const lcd8x2: PanelPart = (panel) => paintLcd(panel, 8, twoRowScreen);
export const lcd16x2: PanelPart = (panel) => paintLcd(panel, 16, twoRowScreen);
export const lcd20x4: PanelPart = (panel) => paintLcd(panel, 20, fourRowScreen);
export const oled: PanelPart = (panel) => paint(panel, createOled(panel.hal, panel.values), fourRowScreen);
