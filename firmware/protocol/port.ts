// One serial connection, with parsers of its own. The family shows in the request, so each in turn is offered it.
import { createBacklog } from "./backlog.ts";
import type { Context, Port } from "./context.ts";
import { takeDcu1 } from "./dcu1.ts";
import { takeEasyComm } from "./easycomm.ts";
import { createFramer } from "./framer.ts";
import { report, takeGs232 } from "./gs232.ts";
import { createOutbox } from "./outbox.ts";
import { takeOwnCommand } from "./own-commands.ts";
import { takeSpid } from "./spid.ts";

export const openPort = (context: Context, name: "usb" | "uart"): void => {
  const hal = context.hal;
  const values = context.values;
  const UNPRINTABLE = /[^\t -~]/;

  let unfinished: (() => void) | undefined;

  const speaks = (family: string) => values.protocol === "auto" || values.protocol === family;

  const goOn = () => {
    const rest = unfinished;
    unfinished = undefined;
    if (rest) rest();
  };

  const takeText = (text: string, end: string) => {
    if (UNPRINTABLE.test(text)) return false;
    const line = text.trim();
    if (line[0] === "#") return end !== ";" && takeOwnCommand(context, port, line);
    const command = line.toUpperCase();
    if (end !== ";") {
      if (!command) return true;
      if (speaks("gs232") && takeGs232(context, port, command)) return true;
      if (speaks("easycomm") && takeEasyComm(context, port, command)) return true;
    }
    return speaks("dcu1") && takeDcu1(context, port, command, end);
  };

  const take = (text: string, end: string) => {
    while (unfinished) goOn();
    const taken = end[1] ? speaks("spid") && takeSpid(context, port, text, end) : takeText(text, end);
    if (taken) context.activity.stirred = true;
    return taken;
  };

  const refuse = (end: string) => {
    while (unfinished) goOn();
    // It may have been a new target, so AM1 must not go to the old one.
    port.armed = undefined;
    if (end !== ";" && !end[1] && speaks("gs232")) port.reply("?>\r\n");
  };

  // A stop may have been among what was lost.
  const lose = () => {
    while (unfinished) goOn();
    port.armed = undefined;
    takeGs232(context, port, "S");
  };

  const takePoll = (request: string) => {
    if ((request !== "C\r" && request !== "C2\r") || unfinished || !speaks("gs232")) return false;
    context.activity.stirred = true;
    report(context, port, true, request !== "C\r" || values.c_both_axes);
    return true;
  };

  const receive = createBacklog(hal, createFramer(hal, take, refuse, lose, takePoll), () => context.stop());
  const send = createOutbox(hal, values.baud, hal.openSerial(name, values.baud, receive));
  const port: Port = {
    reply: (text) => (values.reply_delay_ms ? hal.after(values.reply_delay_ms / 1000, () => send(text)) : send(text)),
    send,
    later: (rest) => {
      unfinished = rest;
      hal.after(0, goOn);
    },
    isUsb: name === "usb",
    semicolonDueBy: 0,
  };
};
