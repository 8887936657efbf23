// Takes turns at a memory chip: one page a handler, each read back after the chip's write cycle.
import { type Hal, TICK } from "../../hal/hal.ts";
import type { Memory } from "../devices/memory.ts";

export interface Write {
  address: number;
  data: Uint8Array;
  /** So many bytes at its start are not read back, to spare the bus. */
  unchecked?: number;
}

/** `compose` is called when its turn comes, so that it writes what is true then, and may read the chip. */
export interface Request {
  compose(): Write;
  done(verified: boolean): void;
}

export interface Writer {
  memory: Memory;
  /** The last write read back right. */
  healthy: boolean;
  /** The chip showed nothing at the start: it is blank, or was missing or had no power. Writes wait until that is known. */
  isUnread?: boolean;
  /** Each is called if it proves blank. */
  onBlank: (() => void)[];
  /** Lets the writes that wait go ahead. */
  resume(): void;
  submit(request: Request): void;
}

export const createWriter = (hal: Hal, memory: Memory): Writer => {
  const queue: Request[] = [];
  let address = 0;
  let length = 0;
  let checksum = 0;

  const verify = () => {
    writer.healthy = hal.crc32(memory.read(address, length)) === checksum;
    const request = queue.shift() as Request;
    if (queue.length) hal.after(0, write);
    request.done(writer.healthy);
  };

  const write = () => {
    let page: Write;
    try {
      page = queue[0].compose();
    } catch (error) {
      // One crash must not end all storing.
      hal.after(TICK, write);
      throw error;
    }
    const checked = page.unchecked ? page.data.subarray(page.unchecked) : page.data;
    address = page.address + (page.unchecked ?? 0);
    length = checked.length;
    checksum = hal.crc32(checked);
    memory.write(page.address, page.data);
    hal.after(memory.writeTime, verify);
  };

  const writer: Writer = {
    memory,
    healthy: true,
    onBlank: [],
    resume: () => {
      writer.isUnread = false;
      if (queue.length) hal.after(0, write);
    },
    submit: (request) => {
      if (queue.push(request) === 1 && !writer.isUnread) hal.after(0, write);
    },
  };
  return writer;
};
