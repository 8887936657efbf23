// Yaesu GS-232A and B, with the additions of the AR-22 and Leamington controllers.

import { threeDigits } from "../base/numbers.ts";
import { Refusal } from "../base/orders.ts";
import { isElevation, pointAt, readAngle, readHeading } from "./angles.ts";
import type { Context, Port } from "./context.ts";

const NUMBERED = /^([MWXKZ]) *([-+]*[\d.,]+)\s*([-+\d.,]*)$/;
/** Noise can double a digit, and no program pads a heading to four. */
const TOO_LONG = /^\d\d\d\d/;
/** F, F? and F with a number. */
const CALIBRATION = /^F[\d?]*$/;

export const report = (context: Context, port: Port, azimuth: boolean, elevation: boolean): void => {
  const formA = context.values.gs232 === "a";
  let text = azimuth ? (formA ? "+0" : "AZ=") + threeDigits(context.azimuth.heading()) : "";
  if (elevation) text += (formA ? "+0" : azimuth ? "  EL=" : "EL=") + threeDigits(context.elevation?.degrees() || 0);
  port.reply(text + "\r\n");
};

const stopField = (value: number) => (value < 0 ? "none" : threeDigits(Math.min(999, value * 1000)));

const takeCalibration = (context: Context, port: Port, command: string) => {
  const values = context.values;
  const azimuth = context.azimuth;
  const side = command === "F0" ? -1 : command === "F5" ? 1 : 0;
  const refusal = side ? azimuth.markEnd(side, NaN) : azimuth.order(command === "F" ? "calibrate" : "ends", NaN);
  if (refusal === Refusal.Locked) port.reply(refusal + "\r\n");
  else if (refusal || command !== "F?") return !refusal && (!!side || command === "F");
  else port.reply("F0=" + stopField(values.pot_left) + " F5=" + stopField(values.pot_right) + "\r\n");
  return true;
};

const takeNumbered = (context: Context, parts: string[]) => {
  const letter = parts[1];
  // W takes two numbers, so if nothing else parts them, a comma does.
  const texts = letter === "W" && !parts[3] ? parts[2].split(",") : [parts[2], parts[3]];
  const value = readHeading(texts[0]);
  if (isNaN(value) || (texts[0][3] && TOO_LONG.test(texts[0])) || texts.length > 2) return false;
  if (texts[1]) {
    const degrees = readAngle(texts[1]);
    // A second number after anything but W makes a timed list.
    return letter === "W" && isElevation(context, degrees) && pointAt(context, value, degrees);
  }
  if (letter === "M" || letter === "W") return !context.azimuth.turnTo(value);
  if (letter === "X" && value >= 1 && value <= 4 && value % 1 === 0) context.azimuth.order("speed", value);
  else if (letter === "K" && value <= 4 && value % 1 === 0) return !context.azimuth.order("relay", value);
  else return letter === "Z" && !context.azimuth.sight(value, true);
  return true;
};

const takeOther = (context: Context, port: Port, command: string) => {
  const parts = NUMBERED.exec(command);
  if (parts) return takeNumbered(context, parts);
  // The antenna is at the lowest or the highest of its travel.
  if (context.axes.second && (command === "O2" || command === "F2"))
    return !context.axes.second.markEnd(command === "O2" ? -1 : 1, NaN);
  if (context.axes.second && command === "O") return !context.azimuth.markEnd(-1, NaN);
  if (command[0] === "F") return CALIBRATION.test(command) && takeCalibration(context, port, command);
  // 000 to 450 is taken in either mode.
  if (command[1]) return command === "P36" || command === "P45";
  if (command === "L" || command === "R") return !context.azimuth.jog(command === "L" ? -1 : 1, false);
  if (command === "U" || command === "D" || command === "E") return !context.elevation?.send(command);
  if (command === "B") report(context, port, false, true);
  return command === "B";
};

/** Returns whether `command` was one of its own, and could be obeyed. */
export const takeGs232 = (context: Context, port: Port, command: string): boolean => {
  if (command === "C" || command === "C2") {
    report(context, port, true, command === "C2" || context.values.c_both_axes);
  } else if (command === "S" || command === "A") {
    context.azimuth.stop();
    if (command === "S") context.elevation?.send(command);
  } else {
    // EasyComm's targets are long enough to read, without a search here first.
    return command[1] !== "Z" && takeOther(context, port, command);
  }
  return true;
};
