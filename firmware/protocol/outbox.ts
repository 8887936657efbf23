// Hands a port no more than its buffer has room for, since a write to a full one waits.
import type { Hal } from "../../hal/hal.ts";

const IN_FLIGHT = 90;
/** Replies beyond this are to requests that came faster than the line can answer. */
const LONGEST_BACKLOG = 1200;

export const createOutbox = (hal: Hal, baud: number, write: (data: string) => void): ((text: string) => void) => {
  // Ten bits a byte, and one more for a clock that runs fast.
  const byteTime = 11.2 / baud;
  let backlog = "";
  let emptyAt = 0;

  const flush = () => {
    const now = hal.now();
    const room = Math.floor(IN_FLIGHT - Math.max(0, emptyAt - now) / byteTime);
    if (room > 0) {
      write(backlog.substr(0, room));
      emptyAt = Math.max(emptyAt, now) + Math.min(room, backlog.length) * byteTime;
      backlog = backlog.substr(room);
    }
    if (backlog) hal.after((byteTime * IN_FLIGHT) / 2, flush);
  };

  const enqueue = (text: string) => {
    if (!backlog) hal.after(0, flush);
    if (backlog.length < LONGEST_BACKLOG) backlog += text;
  };

  return (text) => {
    const now = hal.now();
    const length = text.length;
    if (backlog || now < emptyAt || length > IN_FLIGHT) {
      enqueue(text);
    } else {
      write(text);
      emptyAt = now + length * byteTime;
    }
  };
};
