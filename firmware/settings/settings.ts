// The live settings: the station file's, overlaid with what was changed on the controller or learned by it.
import type { Hal } from "../../hal/hal.ts";
import type { Writer } from "../store/writer.ts";
import { createDocument, type Stored } from "./document.ts";
import { findSpec, readSpec, type Spec } from "./spec.ts";
import { Frame, type StationData } from "./station.ts";
import type { Settings, Value } from "./table.ts";

/** The speed and the coast move in use. They are looked at this often, and stored once they are this far out. */
const DRIFT_PERIOD = 1200;
const DRIFT = 0.05;
/** The bits of a signature that hold the rotator and its direction. */
const ROTATOR_BITS = 15;
export const SIGHTING_LETTERS = 5;

/** What an operator can do with them. */
export interface SettingsAccess {
  find(name: string): Spec | undefined;
  /** The first is at 0, and each says where the next is. */
  read(at: number): Spec | undefined;
  get(spec: Spec): Value;
  /** False if the soft limits would cross. */
  set(spec: Spec, value: Value): boolean;
  /** The names of those in the menu, between commas. */
  menu: string;
  /** "fault@heading", newest first. */
  faults(): string[];
  /** Goes back to the station file's values, but turns no heading and widens no limit. */
  restoreDefaults(): void;
  /** From now on changes take effect, but are not stored. */
  beginDraft(): void;
  /** Stores them in one write, or else takes them back. */
  endDraft(keeps: boolean): void;
  /** Those that the station file would have turned a heading or widened a limit by at this start, each with a comma. */
  held(): string;
}

export interface SettingsStore extends SettingsAccess {
  values: Settings;
  /** Called when the learned values have been replaced. */
  onLearned?: () => void;
  /** Called when any value has changed. `byOperator`: that one alone was set. */
  onChange?: (byOperator: boolean) => void;
  /** Called when a draft has been taken back. */
  onLapse?: () => void;
  /** Nothing was calibrated at this start, so the station file has turned the headings. */
  isTurned?: boolean;
  isDraft(): boolean;
  /** As `set`, for the controller's own use, so no one is told. */
  put(role: Frame, value: number): void;
  /** Makes a change to the sensor's scale, with the antenna at rest. */
  rescale(change: () => void): void;
  /** Stores the values as they are now. */
  save(): void;
  /** The same, after a calibration has replaced them. */
  adoptLearned(): void;
  logFault(entry: string): void;
  isSaved(): boolean;
  /** To be called every few seconds. */
  tend(): void;
}

export const createSettings = (hal: Hal, station: StationData, writer: Writer): SettingsStore => {
  const values = station.values;
  const byName: Record<string, Value> = values;
  /** While a draft is open: the values before it, in JSON, which takes a third of the variables; and those that were edited. */
  let valuesBefore = "";
  let editedBefore = "";
  /** The names of those that were changed on the controller, each after a comma. */
  let edited = "";
  let held = "";
  let storedSpeed = 0;
  let storedCoast = 0;
  let driftDueAt = hal.now() + DRIFT_PERIOD;

  const find = (name: string) => findSpec(station.specs, name);
  const get = (spec: Spec) => byName[spec.key];
  const isEdited = (name: string) => edited.split(",").includes(name);

  const save = () => {
    if (valuesBefore) return;
    storedSpeed = values.speed_cw;
    storedCoast = values.spin_down;
    document.save();
  };

  const checkDrift = () => {
    const speedDrift = Math.abs(values.speed_cw / storedSpeed - 1);
    driftDueAt += DRIFT_PERIOD;
    if (speedDrift > DRIFT || Math.abs(values.spin_down - storedCoast) > DRIFT) save();
  };

  const put = (spec: Spec, value: Value) => {
    byName[spec.key] = value;
    if (!(spec.learned || isEdited(spec.name))) edited += "," + spec.name;
  };

  /** Going from `value` to the station file's would widen a limit, or else turn a heading, if that `counts`. */
  const isUnsafe = (name: string, value: Value, fromFile: Value, counts: boolean) => {
    const role = station.frame.indexOf(name);
    if (role === Frame.LowLimit) return value > fromFile;
    return role === Frame.HighLimit ? value < fromFile : role > 0 && counts && value !== fromFile;
  };

  const isFormerDefault = (entry: string) =>
    station.formerDefaults && station.formerDefaults.split(",").includes(entry);
  const isSameRotator = (signature: number) => !((signature ^ station.signature) & ROTATOR_BITS);

  const isCalibrated = () =>
    values.cam_phase >= 0 ||
    values.pot_right >= 0 ||
    values.encoder_left >= 0 ||
    !!(values.pulse_count || values.sightings);

  // The later edit wins: an override lapses once the station file's own value for it has changed, unless that is unsafe.
  const restoreOne = (stored: Stored, spec: Spec) => {
    const name = spec.name;
    const at = stored[0].indexOf(spec.id);
    const value = stored[1][at];
    const was = "" + stored[2][at];
    const base = spec.learned ? station.signature : spec.fromFile;
    const isOutdated = was !== "" + base && !isFormerDefault(name + "=" + was);
    if (isOutdated && station.frame.includes(name)) hal.after(0, save);
    // A chip that appears late knows more than was learned without it, but less than the operator has said since.
    if (at < 0 || (!spec.learned && isEdited(name))) return;
    if (!isOutdated || isUnsafe(name, value, base, isCalibrated())) {
      if (isOutdated) held += name + ",";
      put(spec, value);
    } else if (isUnsafe(name, value, base, true)) {
      settings.isTurned = true;
    } else if (station.keptSightings && spec.id === station.keptSightings && isSameRotator(stored[2][at] as number)) {
      values.sightings = (value as string).slice(-SIGHTING_LETTERS);
    }
  };

  const restore = (stored: Stored) => {
    // The learned values first, since they say whether it is calibrated.
    for (let spec = settings.read(station.learnedFrom); spec; spec = settings.read(spec.next)) restoreOne(stored, spec);
    for (let spec = settings.read(0); spec && !spec.learned; spec = settings.read(spec.next)) restoreOne(stored, spec);
    settings.onLearned?.();
    settings.onChange?.(false);
  };

  const settings: SettingsStore = {
    values,
    get,
    menu: station.menu,
    faults: () => document.log,
    find,
    read: (at) => readSpec(station.specs, at),
    save,
    rescale: (change) => change(),
    isSaved: () => !valuesBefore && document.isSaved(),
    isDraft: () => !!valuesBefore,
    held: () => held,
    tend: () => hal.now() > driftDueAt && checkDrift(),

    restoreDefaults: () => {
      const names = edited.split(",");
      edited = "";
      for (const name of names) {
        const spec = find(name);
        if (spec && isUnsafe(name, byName[spec.key], spec.fromFile, true)) edited += "," + name;
        else if (spec) byName[spec.key] = spec.fromFile;
      }
      settings.onChange?.(false);
      save();
    },

    put: (role, value) => {
      put(find(station.frame[role]) as Spec, value);
      save();
    },

    beginDraft: () => {
      document.finish();
      editedBefore = edited;
      valuesBefore = JSON.stringify(values);
    },

    endDraft: (keeps) => {
      if (!keeps) {
        edited = editedBefore;
        Object.assign(values, JSON.parse(valuesBefore));
      }
      valuesBefore = "";
      if (keeps) return save();
      settings.onLapse?.();
      settings.adoptLearned();
    },

    set: (spec, value) => {
      const wasInOrder = values.limit_ccw < values.limit_cw;
      const old = byName[spec.key];
      byName[spec.key] = value;
      if (wasInOrder && values.limit_ccw >= values.limit_cw) {
        byName[spec.key] = old;
        return false;
      }
      put(spec, value);
      save();
      if (spec.learned) settings.onLearned?.();
      settings.onChange?.(!spec.learned);
      return true;
    },

    adoptLearned: () => {
      settings.onLearned?.();
      settings.onChange?.(false);
      save();
    },

    logFault: (entry) => {
      document.note(entry);
      save();
    },
  };

  // The frame is stored even where it is the station file's, so that another file cannot move it.
  const namesToStore = () => station.frame.filter((name) => !isEdited(name)).join() + edited;
  const document = createDocument(hal, station, writer, namesToStore, get, restore);
  writer.onBlank.push(save);
  storedSpeed = values.speed_cw;
  storedCoast = values.spin_down;
  return settings;
};
