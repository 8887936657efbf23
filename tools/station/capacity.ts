// Which boards have the memory for a station, as far as can be told before one is bought.
import { BOARD_DATA, VARIABLES_NEEDED } from "../../boards/index.ts";
import { BOARDS, type Settings } from "../../firmware/settings/table.ts";
import { hasElevation } from "./axes.ts";

type BoardName = Settings["board"];

/** No more than a G-5500 has as it comes, which is all that a Pico's flash holds too. */
function isPlain(values: Partial<Settings>): boolean {
  const { display = "oled", panel = "full", rs232, saved_led, reset_button, step_switch } = values;
  const hasLikeAxes = values.sensor === values.el_sensor && values.drive === values.el_drive;
  const hasSmallPanel = ["lcd16x2", "none"].includes(display) && ["knob", "none"].includes(panel);
  return hasLikeAxes && hasSmallPanel && !(rs232 || saved_led || reset_button || step_switch);
}

export function variablesNeeded({ el_rotator = "none", ...values }: Partial<Settings>): number {
  if (!hasElevation({ el_rotator })) return VARIABLES_NEEDED.oneAxis;
  return isPlain(values) ? VARIABLES_NEEDED.twoPlainAxes : VARIABLES_NEEDED.twoAxes;
}

const isRoomy = (board: BoardName, values: Partial<Settings>) => BOARD_DATA[board].variables >= variablesNeeded(values);

/** What a new station starts with. It has room for any option too. */
export const suitedBoard = ({ el_rotator }: Partial<Settings>): BoardName =>
  BOARDS.find((board) => isRoomy(board, { el_rotator })) ?? BOARDS[0];

/** A few words beside a board's name, where it may not do. */
export const shortageOn = (board: BoardName, values: Partial<Settings>): string | undefined =>
  isRoomy(board, values) ? undefined : "Probably too little memory";

/** Flashing has the last word, but by then the board is bought and soldered. */
export function memoryWarnings(values: Settings): string[] {
  if (isRoomy(values.board, values)) return [];
  return [
    `By our estimate, the ${BOARD_DATA[values.board].title} has too little memory for this station, and flashing ` +
      `will then refuse it. Use a ${BOARD_DATA[suitedBoard(values)].title}, or flash your board before you wire it.`,
  ];
}
