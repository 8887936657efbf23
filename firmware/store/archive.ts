// One JSON document in two banks, written in turn, so that a cut leaves the older one whole.
// docs/architecture.md has the layout.
import type { Hal } from "../../hal/hal.ts";
import type { Write, Writer } from "./writer.ts";

const VERSION = 1;
const HEADER = 8;
const BANK = 768;
const PAGE = 32;
const RETRY_DELAY = 5;

export interface Archive {
  busy: boolean;
  save(): void;
}

/**
 * `describe` gives the content as JSON. `restore` gets what the chip holds: at power-up, or before the first write if the
 * chip was missing then.
 */
export const createArchive = <Content>(
  hal: Hal,
  writer: Writer,
  describe: () => string,
  restore: (content: Content) => void,
): Archive => {
  const memory = writer.memory;
  /** Of the newest whole document. Odd ones are in the first bank. */
  let sequence = 0;
  let changed = false;
  /** Kept only while it is being written. */
  let image: Uint8Array | undefined;
  let written = 0;

  const readBank = (address: number): [number, number, Content] | undefined => {
    const header = new Uint32Array(hal.toBytes(memory.read(address, HEADER)).buffer);
    if (!header[1] || header[1] > BANK - HEADER) return undefined;
    const text = hal.toText(memory.read(address + HEADER, header[1]));
    return hal.crc32(text) === header[0] ? JSON.parse(text) : undefined;
  };

  const load = () => {
    const first = readBank(0);
    const second = readBank(memory.secondBank);
    const newest = first && !(second && second[1] > first[1]) ? first : second;
    if (!newest) return;
    sequence = newest[1];
    if (newest[0] === VERSION) restore(newest[2]);
  };

  const makeImage = () => {
    if (!sequence) load();
    const text = "[" + VERSION + "," + (sequence + 1) + "," + describe() + "]";
    const header = new Uint32Array([hal.crc32(text), text.length]);
    changed = false;
    // Flash takes whole words.
    return hal.toBytes([new Uint8Array(header.buffer), text, "   ".substr(0, -text.length & 3)]);
  };

  const request = {
    compose: (): Write => {
      image ??= makeImage();
      const data = image.subarray(written, Math.min(written + PAGE, image.length));
      return { address: (sequence % 2 ? memory.secondBank : 0) + written, data };
    },
    done: (verified: boolean) => {
      written = verified && image && written + PAGE < image.length ? written + PAGE : 0;
      if (!written) image = undefined;
      if (verified && !written) sequence++;
      if (!verified) hal.after(RETRY_DELAY, submit);
      else if (written || changed) submit();
      else archive.busy = false;
    },
  };

  const submit = () => writer.submit(request);

  const archive: Archive = {
    busy: false,
    save: () => {
      if (!archive.busy) submit();
      archive.busy = changed = true;
    },
  };

  load();
  return archive;
};
