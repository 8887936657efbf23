import type { PinName } from "../../hal/hal.ts";

/** The job of a pin, as the station file's [pins] table names it. A station has only the pins that it uses. */
export type PinRole =
  // ar22: `direction` is energised for clockwise.
  | "run"
  | "direction"
  | "cam"
  // ham4, yaesu, pulse and g5500
  | "cw"
  | "ccw"
  | "brake"
  | "pot"
  // ham4
  | "supply"
  // g5500
  | "el_up"
  | "el_down"
  | "el_pot"
  // yaesu and pulse
  | "speed"
  | "pulse"
  // ar22 and pulse
  | "index"
  // yaesu
  | "cal_switch"
  | "aux1"
  | "aux2"
  | "aux3"
  | "aux4"
  // The knob, the full panel's buttons, and the four-button panel's `up` and `down`.
  | "knob_a"
  | "knob_b"
  | "push"
  | "left"
  | "right"
  | "rotate"
  | "menu"
  | "back"
  | "up"
  | "down"
  | "step_1"
  | "step_10"
  | "saved_led"
  | "reset"
  // With no panel, a jumper here keeps the REPL at power-up, as `push` or `up` would.
  | "update"
  | "scl"
  | "sda"
  | "tx"
  | "rx";

export type Pins = Record<PinRole, PinName>;
