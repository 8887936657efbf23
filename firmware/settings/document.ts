// What is stored of the settings, and the fault log. docs/architecture.md has the format.
import type { Hal } from "../../hal/hal.ts";
import { rounded } from "../base/numbers.ts";
import { createArchive } from "../store/archive.ts";
import type { Writer } from "../store/writer.ts";
import { findSpec, readSpec, type Spec } from "./spec.ts";
import type { StationData } from "./station.ts";
import type { Value } from "./table.ts";

/** Ids; their values; what each overrides, which is the station file's value or the signature; and the fault log. */
export type Stored = [number[], Value[], Value[], string[]];

const LOG_LENGTH = 6;

export interface Document {
  /** Newest first. */
  log: string[];
  /** Adds to the log, for the next save. */
  note(entry: string): void;
  /** Gathers the values, one in each handler since all at once would hold up the control tick, and then writes them. */
  save(): void;
  /** Gathers the rest at once, so that no later change gets in. */
  finish(): void;
  isSaved(): boolean;
}

/** It holds every learned value, and those that `names` lists between commas. `restore` gets what the chip holds. */
export const createDocument = (
  hal: Hal,
  station: StationData,
  writer: Writer,
  names: () => string,
  get: (spec: Spec) => Value,
  restore: (stored: Stored) => void,
): Document => {
  /** The first three lists of `Stored`, in JSON, once they have been gathered. */
  let gathered = "";
  /** While that goes on: each list so far, with a comma before each item; the names to come; and the next learned value. */
  let lists: string[] = [];
  let namesLeft = "";
  let at = 0;
  let step: (() => void) | undefined;
  let isSaving = false;

  const begin = () => {
    lists = ["", "", ""];
    namesLeft = names();
    at = station.learnedFrom;
    step = gather;
  };

  const nextSpec = () => {
    const name = namesLeft.split(",").pop() as string;
    namesLeft = namesLeft.slice(0, -name.length - 1);
    return name ? findSpec(station.specs, name) : readSpec(station.specs, at);
  };

  const gather = () => {
    const spec = nextSpec();
    if (!spec) {
      gathered = "[" + lists.map((list) => list.substr(1)).join("],[") + "]";
      lists = [];
      step = undefined;
      return;
    }
    const value = get(spec);
    lists[0] += "," + spec.id;
    lists[1] += "," + JSON.stringify(typeof value === "number" ? rounded(value, spec.learned ? 10000 : 100) : value);
    lists[2] += "," + JSON.stringify(spec.learned ? station.signature : spec.fromFile);
    if (spec.learned) at = spec.next;
  };

  const stepInTurn = () => {
    step?.();
    isSaving = !!step;
    if (isSaving) hal.after(0, stepInTurn);
    else archive.save();
  };

  const document: Document = {
    log: [],
    note: (entry) => {
      document.log = [entry].concat(document.log).slice(0, LOG_LENGTH);
    },
    save: () => {
      if (!isSaving) hal.after(0, stepInTurn);
      isSaving = true;
      step = begin;
    },
    finish: () => {
      while (step) step();
    },
    isSaved: () => !isSaving && !archive.busy,
  };

  const archive = createArchive(
    hal,
    writer,
    () => "[" + gathered + "," + JSON.stringify(document.log) + "]",
    (stored: Stored) => {
      document.log = document.log.concat(stored[3]).slice(0, LOG_LENGTH);
      restore(stored);
      // The chip has appeared late, and is about to be written.
      if (!gathered) return;
      step = begin;
      document.finish();
    },
  );
  return document;
};
