import type { Settings } from "../firmware/settings/table.ts";
import type { Board } from "./board.ts";
import { esp32 } from "./esp32.ts";
import { nucleoF411re } from "./nucleo-f411re.ts";
import { pico } from "./pico.ts";

export const BOARD_DATA: Record<Settings["board"], Board> = { esp32, pico, "nucleo-f411re": nucleoF411re };

/** The peak of the largest such station in `bench device --calibrate`, with room to spare. A board that runs out restarts. */
export const VARIABLES_NEEDED = { oneAxis: 3300, twoPlainAxes: 4600, twoAxes: 5400 };
