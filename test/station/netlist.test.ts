import { test } from "uvu";
import * as assert from "uvu/assert";
import { esp32 } from "../../boards/esp32.ts";
import { RELAY_BOARDS } from "../../boards/relay-boards.ts";
import { BOARDS, DISPLAYS, PANELS } from "../../firmware/settings/table.ts";
import { ROTATORS } from "../../rotators/index.ts";
import { resolveConfig } from "../../tools/station/config.ts";
import { ROLES } from "../../tools/station/roles.ts";
import { isNamed } from "../../tools/wiring/circuit.ts";
import { netlist } from "../../tools/wiring/netlist.ts";
import { partsList } from "../../tools/wiring/parts-list.ts";
import { schematicSvg } from "../../tools/wiring/schematic.ts";
import { terminalsOf } from "../../tools/wiring/symbols.ts";
import { isOn, wiresOf } from "../../tools/wiring/wires.ts";
import { endangered, joined, OPEN, offLevel, PEAK_VOLTS, pinVolts, TRACK_OHMS, withRealRail } from "./electrics.ts";
import { describe, distinctCircuits, everyMixture, everyModel, everyRelayBoard } from "./every-station.ts";

const board = "nucleo-f411re";
const optionsOf = (rotator) =>
  [
    ...BOARDS.map((name) => ({ board: name })),
    ...PANELS.map((panel) => ({ board, panel })),
    ...DISPLAYS.map((display) => ({ board, display, memory: "fram" })),
    { board, relays_active_low: true, rs232: true, panel: "full", step_switch: true, saved_led: true },
    { board, elevation: rotator !== "g5500", reset_button: true },
    ...(rotator === "ar22" || rotator === "pulse" ? [{ index_switch: true }] : []),
    ...(rotator === "ham4" ? [{ board: "esp32", supply_sense: true }] : []),
    ...(["yaesu", "g5500", "g450"].includes(rotator)
      ? ["esp32", board].map((name) => ({ board: name, supply_sense: true }))
      : []),
    ...(rotator === "yaesu"
      ? [{ memory: "flash" }, { aux_relays: true }, { board, aux_relays: true, relays_active_low: false }]
      : []),
  ].map((settings) => resolveConfig({ rotator, ...settings }));

const GROUPS = {
  ...Object.fromEntries([...ROTATORS, "g450"].map((rotator) => [rotator, optionsOf(rotator)])),
  "every model": everyModel(),
  "every drive with every sensor": everyMixture(),
  "ready-made relays": everyRelayBoard(),
};

const partsOf = (config) => netlist(config).flatMap(({ parts }) => parts);
const IN_THE_SHACK = /^(Mains|Metal case|DB9|Controller's)/;
/** It meets nothing but a dry contact, so the box is no more exposed than it was. */
const isDry = ({ caption, nets }) => /lug \d$/.test(caption) || /^box AC$|from box$/.test(nets.a);
const WIRES = { ar22: 4, ham4: 8, yaesu: 5, pulse: 4, g5500: 7, g450: 2 };
const readingsOf = ({ values }) => [0, 1, OPEN, ...(values.sensor === "wiper" && !values.el_sensor ? [2] : [])];

for (const [rotator, stations] of Object.entries(GROUPS)) {
  test(`${rotator}: no mains or motor voltage has a path to a logic pin`, () => {
    for (const config of stations) assert.equal(endangered(partsOf(config), config.values), [], describe(config));
  });

  test(`${rotator}: every pin stays within its range, a closed switch reads low, and a floating relay pin is off`, () => {
    for (const config of stations) {
      const parts = partsOf(config);
      for (const reading of readingsOf(config)) {
        for (const closed of [false, true]) {
          for (const high of [false, true, undefined]) {
            const volts = pinVolts(parts, config.values, { closed, high, reading });
            assert.equal(Object.keys(volts).sort(), Object.keys(config.pins).sort());
            for (const [role, level] of Object.entries(volts)) {
              const { job } = ROLES[role];
              const where = `${describe(config)}: ${role} is at ${level} V`;
              if (high !== undefined) assert.ok(level > -0.001 && level < 3.4, where);
              if (job === "switch" || job === "watch") assert.ok(closed ? level < 0.5 : level > 3, where);
              if (job === "i2c") assert.ok(level > 3.2, where);
              if (job === "relay" && high === undefined) {
                assert.ok(Math.abs(level - offLevel(config.values, role)) < 0.1, where);
              }
            }
          }
        }
      }
    }
  });

  test(`${rotator}: every wire from the tower or a control box has a clamp that its own voltage leaves off`, () => {
    for (const config of stations) {
      const unjoined = partsOf(config);
      const parts = joined(unjoined);
      const wires = parts.filter(
        (part) => part.shape === "terminal" && !IN_THE_SHACK.test(part.caption) && !isDry(part),
      );
      const count =
        WIRES[rotator] + (config.pins.index ? 2 : 0) + Number(rotator !== "ham4" && "supply" in config.pins);
      if (rotator in WIRES) assert.is(new Set(wires.map(({ caption }) => caption)).size, count);
      const switched = parts
        .filter(({ shape, nets }) => shape === "contact" || nets.RPWM)
        .flatMap(({ nets }) => Object.values(nets));
      for (const { caption, nets } of wires) {
        const clamp = unjoined.find(
          (part) => part.item?.standOffVolts && part.nets.a === `${caption} at the connector`,
        );
        assert.ok(["GND", "Case"].includes(clamp?.nets.b), `${describe(config)}: ${caption}`);
        const mayHaveMotor = switched.includes(nets.a) || /track|box volts|winding|cam/.test(nets.a);
        const volts = mayHaveMotor ? PEAK_VOLTS : /cat5/i.test(caption) ? 4.9 : 15;
        assert.ok(clamp.item.standOffVolts > volts, `${describe(config)}: ${caption}`);
      }
    }
  });

  test(`${rotator}: the I2C bus is high on USB power alone`, () => {
    for (const config of stations.filter(({ pins }) => pins.scl)) {
      const { scl, sda } = pinVolts(partsOf(config), config.values, { reading: 0, supplyVolts: 0 });
      assert.ok(Math.min(scl, sda) > 3.2, `${scl} V`);
    }
  });

  test(`${rotator}: the wires that are drawn join each net, and touch no other`, () => {
    for (const circuit of distinctCircuits(stations)) {
      const terminals = circuit.parts.flatMap(terminalsOf);
      const wires = wiresOf(circuit);
      for (const { net, segments } of wires) {
        const touches = (point) => segments.some((segment) => isOn(point, segment));
        const touched = terminals.filter(({ at }) => touches(at));
        assert.equal(
          touched,
          terminals.filter((terminal) => terminal.net === net),
          `${circuit.title}: ${net}`,
        );
        assert.ok(touched.length > 1, `${circuit.title}: ${net} leads nowhere`);
        const corners = wires.filter((other) => other.net !== net).flatMap((other) => other.segments.flat());
        assert.not.ok(corners.some(touches), `${circuit.title}: ${net} touches another wire`);
      }
    }
  });

  test(`${rotator}: a net is in two circuits only by name, and the list has every part once`, () => {
    for (const config of stations) {
      const unlabelled = netlist(config).flatMap(({ parts }) => {
        const labels = parts.filter(({ shape }) => shape === "label").map(({ nets }) => nets.a);
        const nets = new Set(parts.flatMap((part) => Object.values(part.nets)));
        return [...nets].filter((net) => !isNamed(net) && !labels.includes(net));
      });
      assert.is(new Set(unlabelled).size, unlabelled.length);
      const listed = partsList(config).flatMap(({ references }) => references.match(/\w+/g) ?? []);
      const drawn = partsOf(config).flatMap(({ reference }) => reference ?? []);
      assert.equal(listed.toSorted(), [...new Set(drawn)].sort());
    }
  });
}

test("a potentiometer's travel lies where an ESP32's ADC is good, at the levels that the firmware expects", () => {
  for (const [rotator, reading, expected] of [
    ["ham4", 0, 0.41],
    ["ham4", 1, 2.06],
    ["yaesu", 0, 0.21],
    ["g5500", 1, 2.32],
  ]) {
    const config = resolveConfig({ rotator });
    const { pot } = pinVolts(partsOf(config), config.values, { closed: true, high: true, reading });
    assert.ok(Math.abs(pot - expected) < 0.01 && pot > 0.15 && pot < 2.45, `${rotator}: ${pot} V`);
  }
});

test("with a Ham-IV's wire 1 broken, the brake's voltage lifts no rail and overloads no part", () => {
  for (const config of GROUPS.ham4) {
    const parts = joined(partsOf(config));
    for (const reading of [0, 0.5, 1]) {
      const peaks = [PEAK_VOLTS, -PEAK_VOLTS].map((motorVolts) =>
        withRealRail(parts, config.values, { closed: true, reading, motorVolts, brokenWire: "Rotator|terminal 1" }),
      );
      const [{ volts, ceiling, shuntAmps }] = peaks;
      assert.ok(volts.get("3V3") < 3.55, `the rail is at ${volts.get("3V3")} V`);
      assert.ok(ceiling > 3.45 && shuntAmps < 0.15, `the shunt takes ${shuntAmps} A at ${ceiling} V`);
      const fed = parts.filter(({ shape, nets }) => shape === "resistor" && Number.isFinite(volts.get(nets.a)));
      assert.ok(fed.some(({ nets }) => nets.b === "divider"));
      for (const { nets, item } of fed) {
        // A sine's power is half its peak's.
        const [plus, minus] = peaks.map((peak) => (peak.volts.get(nets.a) - peak.volts.get(nets.b)) ** 2 / item.ohms);
        assert.ok((plus + minus) / 4 < item.watts, `${item.value} takes ${(plus + minus) / 4} W`);
      }
    }
  }
});

test("a Ham-IV's divider keeps its transfer to 0.1°, with its clamp's leakage", () => {
  const config = resolveConfig({ rotator: "ham4" });
  const parts = joined(partsOf(config));
  const clamp = parts.find(({ item, nets }) => item?.standOffVolts && nets.a === "track");
  for (const reading of [50, 250, 500]) {
    // The clamp leaks 1 µA at its stand-off voltage. Here it leaks all of that at the track's.
    const trackVolts = (3.3 * reading) / (330 + 47 + reading);
    const leak = { shape: "resistor", nets: clamp.nets, item: { ohms: trackVolts / 1e-6 } };
    const { pot } = pinVolts([...parts, leak], config.values, { reading: reading / TRACK_OHMS });
    const degrees = (((330 * pot) / (3.3 - pot) - 47 - reading) * 360) / 500;
    assert.ok(Math.abs(degrees) < 0.1, `${degrees}°`);
  }
});

test("a Ham-IV's filter divides hum by 200, with a lag of 0.1 s", () => {
  const parts = partsOf(resolveConfig({ rotator: "ham4" }));
  const stageInto = (net) => {
    const { item, nets } = parts.find(({ shape, nets }) => shape === "resistor" && nets.b === net);
    const { value } = parts.find(({ shape, nets }) => shape === "capacitor" && nets.a === net).item;
    return { from: nets.a, ohms: item.ohms, farads: parseFloat(value) / 1e6 };
  };
  const second = stageInto("pot");
  const first = stageInto(second.from);
  assert.is(first.from, "divider");
  const lag = first.ohms * (first.farads + second.farads) + second.ohms * second.farads;
  assert.ok(Math.abs(lag - 0.104) < 0.001, `${lag} s`);
  const omega = 2 * Math.PI * 50;
  const divisor = Math.hypot(1 - omega ** 2 * first.ohms * first.farads * second.ohms * second.farads, omega * lag);
  assert.ok(divisor > 200, `${divisor}`);
});

test("a Ham-IV's clamp diodes leak ahead of the filter's second stage, where that moves the reading least", () => {
  const config = resolveConfig({ rotator: "ham4" });
  const parts = partsOf(config);
  const diodes = parts.filter(({ item }) => item?.value === "BAT85");
  assert.is(diodes.length, 2);
  const potWith = (leaks) => pinVolts([...parts, ...leaks], config.values, { reading: 1 }).pot;
  for (const { nets } of diodes) {
    // Up to 0.1 µA more than the other diode's. At the clockwise end, a degree is 2 mV.
    const shift = potWith([{ shape: "resistor", nets, item: { ohms: 2.06 / 1e-7 } }]) - potWith([]);
    assert.ok(shift !== 0 && Math.abs(shift) < 0.0011, `${shift} V`);
  }
});

test("each transformer has a thermal cut-out", () => {
  for (const rotator of ["ar22", "ham4"]) {
    const { order } = partsList(resolveConfig({ rotator })).find(({ references }) => references === "T1");
    assert.match(order, "thermal cut-out");
  }
});

test("the checks catch a rotator's terminal on an optocoupler's leg of the same number, and a missing shifter", () => {
  const config = resolveConfig({ rotator: "ar22" });
  const parts = partsOf(config);
  const miswired = parts.map((part) =>
    part.caption === "Rotator|terminal 4" ? { ...part, nets: { a: "cam" } } : part,
  );
  assert.ok(endangered(miswired, config.values).includes("cam"));
  const direct = parts.map((part) => (part.nets.SCL ? { ...part, nets: { ...part.nets, SCL: "SCL" } } : part));
  assert.ok(pinVolts(direct, config.values, { closed: false, high: false, reading: 0 }).scl > 3.6);
});

const potVolts = (config, reading, parts = partsOf(config)) => pinVolts(parts, config.values, { reading }).pot;

test("the divider's stock resistors give the levels that the firmware expects, for any position voltage", () => {
  for (let volts = 3; volts <= 30; volts += 0.5) {
    const config = resolveConfig({ rotator: "G-450", position_volts: volts });
    const [low, high, open] = [0, 1, OPEN].map((reading) => potVolts(config, reading));
    assert.ok(Math.abs(low - 0.205) < 0.01 && high > 2.15 && high < 2.43, `${volts} V gives ${low} to ${high} V`);
    // The firmware knows an open cable within 0.02 V.
    assert.ok(Math.abs(open - 0.205 / (1 - 2.119 / volts)) < 0.015, `${volts} V gives ${open} V with the cable open`);
  }
});

test("the motor's voltage on the position wire overloads no part of the divider", () => {
  const parts = partsOf(resolveConfig({ rotator: "G-450", position_volts: 3 }));
  const { item } = parts.find(({ shape, nets }) => shape === "resistor" && nets.a === "box volts");
  assert.ok(PEAK_VOLTS / item.ohms < 0.002 && PEAK_VOLTS ** 2 / item.ohms < item.watts, item.value);
  assert.ok(parts.some(({ shape, nets }) => shape === "diode" && nets.a === "Filtered" && nets.b === "3V3"));
});

test("a bare potentiometer of any resistance stays in range and straight, and an open wiper reads as no heading", () => {
  for (const ohms of [100, 500, 1000, 5000, 10_000, 20_000]) {
    const config = resolveConfig({ rotator: "home-made", sensor: "potentiometer", pot_ohms: ohms });
    const [low, middle, high, open] = [0, 0.5, 1, OPEN].map((reading) => potVolts(config, reading));
    assert.ok(low > 0.18 && high > 2.25 && high < 2.4 && open > 3.2, `${ohms} Ω gives ${low}, ${high} and ${open} V`);
    assert.ok(Math.abs((middle - low) / (high - low) - 0.5) < 0.005, `${ohms} Ω gives ${middle} V in the middle`);
  }
});

test("a Prosistel's amplifier can be set to spread 7 to 14 % of its track over 2 V", () => {
  const config = resolveConfig({ rotator: "Prosistel" });
  const spanWith = (ohms, share) => {
    const parts = partsOf(config).map((part) => (part.reference === "VR2" ? { ...part, item: { ohms } } : part));
    return (potVolts(config, 0.51, parts) - potVolts(config, 0.49, parts)) * (share / 0.02);
  };
  assert.ok(spanWith(1, 0.14) < 2 && spanWith(100_000, 0.07) > 2);
  assert.ok(potVolts(config, OPEN) > 3.2);
});

test("a G-450 takes about a dozen parts, with no transistor, transformer or mains", () => {
  const config = resolveConfig({ rotator: "G-450" });
  const fitted = partsList(config).filter(({ references }) => references);
  assert.ok(fitted.reduce((sum, { count }) => sum + count, 0) <= 12);
  assert.not.match(schematicSvg(config), /PN2222|Mains: |>T1/);
});

test("no contact or wire goes to a switch of a box whose brake lever carries mains", () => {
  for (const rotator of ["Ham-IV", "T-2X", "CD-45"]) {
    const config = resolveConfig({ rotator, connection: "box" });
    const captions = partsOf(config)
      .filter(({ shape }) => shape === "terminal")
      .map(({ caption }) => caption);
    assert.ok(
      captions.every((caption) => /^(Box\|terminal|Cable\|wire) \d$/.test(caption)),
      captions.join(),
    );
    assert.match(schematicSvg(config), "switches the mains");
  }
});

test("at a Ham-IV's box, no mixture of relays, levers and the button feeds the motor while the brake is on", () => {
  const parts = joined(partsOf(resolveConfig({ rotator: "Ham-IV", connection: "box" })));
  const netAt = (caption) => parts.find((part) => part.caption === caption).nets.a;
  const fed = new Set();
  for (let state = 0; state < 16; state++) {
    const [button, ...relays] = [1, 2, 4, 8].map((bit) => !!(state & bit));
    const joints = [
      ...parts
        .filter(({ shape }) => shape === "contact")
        .map(({ nets }, at) => [nets.COM, relays[at] ? nets.NO : nets.NC]),
      ...parts
        .filter(({ shape, nets }) => button && shape === "switch" && nets.b !== "GND")
        .map(({ nets }) => [nets.a, nets.b]),
    ];
    // Both levers are pressed.
    const live = new Set([2, 5, 6].map((number) => netAt(`Box|terminal ${number}`)));
    for (const net of live)
      for (const joint of joints) if (net && joint.includes(net)) for (const end of joint) live.add(end);
    fed.add([2, 5, 6].filter((number) => live.has(netAt(`Cable|wire ${number}`))).join(""));
  }
  assert.equal([...fed].sort(), ["", "2", "25", "256", "26"]);
});

test("an Alliance is drawn as itself, with 18 V and no terminal of the AR-22's", () => {
  const config = resolveConfig({ rotator: "Alliance" });
  const words =
    schematicSvg(config) +
    partsList(config)
      .map((line) => line.order + line.remarks)
      .join();
  assert.match(words, "Alliance U-100 on");
  assert.match(words, "T1: 18 V");
  assert.not.match(words, /AR-22|T1: 28|36 V|>terminal \d</);
});

test("the boot-safe relays of each ready-made board are safe by the ESP32's own table", () => {
  const pins = RELAY_BOARDS.flatMap((it) => it.pins ?? []);
  assert.is(pins.length, 6);
  for (const pin of pins) assert.not.ok([...esp32.highAtBoot, ...esp32.drivenAtBoot].includes(pin), pin);
});

test("pins are drawn by the names that the boards print", () => {
  assert.match(schematicSvg(resolveConfig({ board: "esp32", rotator: "g5500" })), ">GPIO36 or VP<");
  assert.match(schematicSvg(resolveConfig({ board, rotator: "ar22" })), ">socket D6<");
});

test.run();
