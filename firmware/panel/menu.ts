// The menu: the station's actions, and each setting that has a label.

import { rounded, wrap } from "../base/numbers.ts";
import { Refusal } from "../base/orders.ts";
import { editHeading, editSetting, editYesOrNo, valueText } from "./editors.ts";
import type { Panel } from "./panel.ts";
import { wording } from "./view.ts";

/** Actions by their labels, and settings by their names. */
const listItems = (panel: Panel) => {
  const axis = panel.axis;
  let items = axis.status().fault ? "Clear fault," : "";
  if (axis.offers("calibrate")) items += "Calibrate,";
  if (axis.offers("tune")) items += "Tune,";
  items += axis.offers("ends") ? "Left stop,Right stop," : "Set heading,";
  return (items + "Long path,Park," + axis.settings.menu + ",Sight,New sightings,Defaults,Exit").split(",");
};

const conclude = (panel: Panel, refusal: Refusal | undefined, message: string) => {
  panel.view.dialog = undefined;
  if (refusal === Refusal.Contradiction) panel.view.say(wording(panel.values, "Others disagree", "Disagree"));
  else if (refusal) panel.view.say(wording(panel.values, "Not possible", "Refused"));
  else if (message) panel.view.say(message);
};

const actConfirmed = (panel: Panel, item: string) => {
  if (item === "Defaults") {
    panel.axis.settings.restoreDefaults();
    conclude(panel, undefined, wording(panel.values, "Defaults set", "Done"));
  } else if (item === "New sightings") {
    panel.axis.forgetSightings();
    conclude(panel, undefined, wording(panel.values, "Sightings gone", "Done"));
  } else if (item === "Calibrate" || item === "Tune") {
    conclude(panel, panel.axis.order(item === "Tune" ? "tune" : "calibrate", 0), "");
  } else {
    conclude(panel, panel.steered.order(item === "Left stop" ? "left" : "right", 0), item.toUpperCase());
  }
};

const act = (panel: Panel, item: string) => {
  const axis = panel.axis;
  const view = panel.view;
  if (item === "Set heading" || item === "Sight") {
    const start = rounded(panel.steered.heading(), 1);
    return editHeading(view, item, start, (heading) =>
      conclude(panel, panel.steered.sight(heading, item !== "Sight"), wording(panel.values, "Heading set", "Done")),
    );
  }
  if (item === "Long path") axis.turnTo(wrap((axis.status().target ?? panel.axis.heading()) + 180, 360));
  else if (item === "Park") axis.park();
  else if (item === "Clear fault") axis.clear();
  else if (item !== "Exit") return editYesOrNo(view, item, () => actConfirmed(panel, item));
  view.dialog = undefined;
};

export const openMenu = (panel: Panel): void => {
  if (panel.values.display === "none") return;
  const settings = panel.axis.settings;
  const items = listItems(panel);
  let index = 0;

  panel.view.dialog = {
    lines: () => {
      const spec = settings.find(items[index]);
      return spec ? [spec.label, valueText(spec, settings.get(spec))] : [items[index], ""];
    },
    turn: (clicks) => {
      index = wrap(index + clicks, items.length);
    },
    select: () => {
      const spec = settings.find(items[index]);
      if (spec) editSetting(panel.view, settings, spec);
      else act(panel, items[index]);
    },
    back: () => {
      panel.view.dialog = undefined;
    },
  };
};
