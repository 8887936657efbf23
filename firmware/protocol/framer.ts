// Cuts a port's bytes into requests, in the same places however the bytes arrive.
import type { Hal } from "../../hal/hal.ts";

const LONGEST_LINE = 80;
const SPID_FRAME = 13;
/** After a pause, what follows may be another program's. After a long one, it surely is. */
const PAUSE = 0.5;
const STALE = 60;
/** A program sends a whole request in this time. */
const BURST = 0.4;
/** An ESP32 holds a stream back for as long as its bytes come less than 0.1 s apart. */
const LONGEST_HOLD = 0.11;
/** Moves that the last letters of a slowly typed word could be. */
const WORD_ENDING = /^ *M*[LRFUD] *$/i;
/** Marks what follows a malformed DCU command, so that the rest of that line is no command either. */
export const SPOILED = "~";

/** What may have been lost after a read. */
export enum Gap {
  None,
  /** Only if the read ended in the middle of a request. */
  InRequest,
  Any,
}

/** Returns what it had no time for by `until`, which is to be given again with the same gap. */
export type Framer = (data: string, gap?: Gap, cameAt?: number, until?: number) => string | undefined;

/**
 * `take` returns false if a request is malformed, and has then done nothing. `lose` is called where requests may have
 * been lost, after those that came before them. `takePoll` is offered everything first, to save cutting the commonest request out.
 */
export const createFramer = (
  hal: Hal,
  take: (text: string, end: string) => boolean,
  refuse: (end: string) => void,
  lose: () => void,
  takePoll?: (request: string) => boolean,
): Framer => {
  /** A line ends with CR or LF, a DCU command with ";", and a SPID frame with a resolution or NUL, its command and a space. */
  const END = /[\r\n;]|[\0\x01\x02\x04][\x0f\x1f/] /;
  let pending = "";
  let heardAt = 0;
  /** Part of the request in `pending` is missing. */
  let broken = false;
  /** The last read ended at a gap. */
  let cut = false;
  /** Where in `pending`, and when, the bytes came again after a pause. */
  let resumedFrom = 0;
  let resumedAt = 0;

  const resume = (now: number, data: string) => {
    if (cut && now - heardAt <= LONGEST_HOLD * (data.length + 1)) return;
    if (now - heardAt > STALE) {
      pending = "";
      broken = false;
    }
    resumedFrom = pending.length;
    resumedAt = now;
  };

  /** A half command that was left behind should not cost the next program its first request. */
  const recover = (text: string, end: string) => {
    const tail = text.substr(resumedFrom);
    const isFresh = resumedFrom && heardAt - resumedAt < BURST && tail.length <= LONGEST_LINE;
    if (isFresh && (tail || end === ";") && !WORD_ENDING.test(tail) && take(tail, end)) return;
    refuse(end);
    if (end === ";") pending = SPOILED + pending;
  };

  /** What comes next may begin anywhere, and the end of "AZ EL" would turn the antenna left. */
  const markGap = () => {
    pending = SPOILED;
    broken = cut = true;
    resumedFrom = 0;
    lose();
  };

  const shorten = () => {
    broken = true;
    resumedFrom = 0;
    pending = pending.substr(-SPID_FRAME);
  };

  const takeRequest = (at: number, end: string) => {
    const text = pending.substr(0, at);
    pending = pending.substr(at + end.length);
    const isTaken = (!(broken || at > LONGEST_LINE) || end[1]) && take(text, end);
    if (!isTaken) recover(text, end);
    broken = false;
    resumedFrom = 0;
  };

  const handBack = () => {
    const rest = pending;
    pending = "";
    return rest;
  };

  const cutUp: Framer = (data, gap, cameAt, until) => {
    const now = cameAt ?? hal.now();
    if (pending && (cut || now - heardAt > PAUSE)) resume(now, data);
    cut = false;
    heardAt = now;
    pending += data;
    for (let found = END.exec(pending); found; found = pending ? END.exec(pending) : null) {
      takeRequest(found.index, found[0]);
      if (pending && until && hal.now() > until) return handBack();
    }
    if (gap && (pending || gap === Gap.Any)) markGap();
    else if (pending && pending[LONGEST_LINE + SPID_FRAME]) shorten();
    return undefined;
  };

  return (data, gap, cameAt, until) => {
    if (broken || resumedFrom || gap || !takePoll?.(pending + data)) return cutUp(data, gap, cameAt, until);
    pending = "";
    return undefined;
  };
};
