// Positions in a ring of checksummed records. The newest whole one counts, so a torn one falls back to the one before.
// docs/architecture.md has the layout.
import type { Hal } from "../../hal/hal.ts";
import { Doubt, type Position } from "../base/position.ts";
import type { Memory } from "../devices/memory.ts";
import type { Writer } from "./writer.ts";

const VERSION = 1;
const UNDERWAY = 8;
const NO_GRID = 0xffff;
/** Angles are stored in fiftieths of a degree from -200°. */
export const SCALE = 50;
export const BIAS = 200;
/** Further than any one ring of records can span. */
const SEQUENCE_LEAP = 10000;

export interface Journal {
  /** As found at power-up. */
  newest?: Position;
  /** The low half of the newest record's checksum, which tells it from the others. */
  stamp: number;
  busy: boolean;
  /** The last record did not read back. */
  failed: boolean;
  /** Writes in its turn what is true then, and reads it back. */
  save(): void;
  /** Writes at once and unchecked, to a memory with no write cycle, that the antenna is under way. */
  jot(angle: number, doubt: number): void;
}

/** The slot, the sequence number and the checksum of the newest whole record among those `stride` apart, or -1 and 0. */
const findNewest = (hal: Hal, memory: Memory, first: number, count: number, stride: number): number[] => {
  const newest = [-1, 0, 0];
  // Backwards, so that most records are older than one already seen and need no checksum.
  for (let slot = first + (count - 1) * stride; slot >= first; slot -= stride) {
    const record = memory.read(memory.journal + slot * memory.slotSize, 16);
    const longs = new Uint32Array(record.buffer, record.byteOffset, 4);
    if (longs[0] > newest[1] && longs[3] === hal.crc32(record.subarray(0, 12))) {
      newest[0] = slot;
      newest[1] = longs[0];
      newest[2] = longs[3];
    }
  }
  return newest;
};

/** Every start leaves one. Two are tried, since a power cut may have torn either. */
export const holdsRecord = (hal: Hal, memory: Memory): boolean => findNewest(hal, memory, 0, 2, 1)[0] >= 0;

const readPosition = (memory: Memory, slot: number, header: number): Position | undefined => {
  const record = memory.read(memory.journal + slot * memory.slotSize, 16);
  const words = new Uint16Array(record.buffer, record.byteOffset, 8);
  if ((words[2] & ~UNDERWAY) !== header) return undefined;
  return {
    angle: words[3] / SCALE - BIAS,
    doubt: (words[4] & ~1) / SCALE,
    side: words[4] & 1 ? 1 : -1,
    grid: words[5] === NO_GRID ? undefined : words[5] / 1000,
    underway: words[2] !== header,
  };
};

export const createJournal = (hal: Hal, writer: Writer, signature: number, describe: () => Position): Journal => {
  const memory = writer.memory;
  const sectorSlots = memory.sectorSlots;
  const header = VERSION | (signature << 4);
  const longs = new Uint32Array(4);
  const words = new Uint16Array(longs.buffer);
  const bytes = new Uint8Array(longs.buffer);
  const body = new Uint8Array(longs.buffer, 0, 12);
  const sector = sectorSlots ? Math.max(0, findNewest(hal, memory, 0, memory.slots / sectorSlots, sectorSlots)[0]) : 0;
  const found = findNewest(hal, memory, sector, sectorSlots || memory.slots, 1);
  let slot = found[0];
  /** A record has been read from this chip. */
  let proven = slot >= 0;
  /** The last bit of the doubt. */
  let clockwise = 0;
  longs[0] = found[1];

  /** Returns the address for the record now in `bytes`. */
  const seal = (flags: number, angle: number, doubt: number) => {
    longs[0]++;
    words[2] = header | flags;
    words[3] = (angle + BIAS) * SCALE + 0.5;
    words[4] = (((doubt < Doubt.Unknown ? doubt : Doubt.Unknown) * (SCALE / 2) + 0.5) << 1) | clockwise;
    longs[3] = hal.crc32(body);
    journal.stamp = words[6];
    slot = (slot + 1) % memory.slots;
    return memory.journal + slot * memory.slotSize;
  };

  const request = {
    compose: () => {
      const position = describe();
      // A chip that was unplugged at power-up may hold records after all.
      const missed = proven ? 0 : findNewest(hal, memory, 0, 1, 1)[1];
      if (missed) longs[0] = missed + SEQUENCE_LEAP;
      // An erase stalls the processor, so get it done after a move if the next one might need it.
      if (sectorSlots && words[2] & UNDERWAY && !position.underway && slot % sectorSlots > sectorSlots / 2) {
        slot += sectorSlots - 1 - (slot % sectorSlots);
      }
      clockwise = (position.side ?? 0) > 0 ? 1 : 0;
      words[5] = position.grid === undefined ? NO_GRID : position.grid * 1000 + 0.5;
      const address = seal(position.underway ? UNDERWAY : 0, position.angle, position.doubt);
      // The next record of a run soon takes this one's place, so it is enough that its checksum shows the chip to be there.
      return { address, data: bytes, unchecked: position.underway && !sectorSlots ? 12 : undefined };
    },
    done: (verified: boolean) => {
      journal.busy = false;
      journal.failed = !verified;
      if (verified) proven = true;
      // The search at power-up relies on the first record of each sector.
      else if (!proven || (sectorSlots && slot % sectorSlots === 0)) slot--;
    },
  };

  const journal: Journal = {
    stamp: found[2] & 0xffff,
    newest: proven ? readPosition(memory, slot, header) : undefined,
    busy: false,
    failed: false,
    save: () => {
      if (!journal.busy) writer.submit(request);
      journal.busy = true;
    },
    jot: (angle, doubt) => memory.write(seal(UNDERWAY, angle, doubt), bytes),
  };
  return journal;
};
