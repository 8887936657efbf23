// Gives an axis one half of a memory chip, laid out as a whole one is but with a shorter journal.
import type { Writer } from "./writer.ts";

export const halfOf = (whole: Writer, index: number): Writer => {
  const chip = whole.memory;
  const size = (chip.journal + chip.slots * chip.slotSize) / 2;
  const start = index * size;
  const memory = Object.assign({}, chip);
  memory.slots = (size - chip.journal) / chip.slotSize;
  memory.read = (address, count) => chip.read(start + address, count);

  const half: Writer = {
    memory,
    healthy: true,
    isUnread: whole.isUnread,
    onBlank: whole.onBlank,
    resume: whole.resume,
    // Both halves wait in one queue, since the chip is deaf while it writes for either.
    submit: (request) =>
      whole.submit({
        compose: () => {
          const page = request.compose();
          page.address += start;
          return page;
        },
        done: (verified) => {
          half.healthy = verified;
          request.done(verified);
        },
      }),
  };
  if (whole.isUnread) {
    half.healthy = false;
    whole.onBlank.push(() => {
      half.isUnread = false;
      half.healthy = true;
    });
  }
  return half;
};
