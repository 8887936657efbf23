import { test } from "uvu";
import * as assert from "uvu/assert";
import { go, motorIsOn, near, pointsAt, powerCycle, ROTATORS, ready, setOff, setting } from "./station.ts";

const spid = (command, digits = "") => `W${digits.padEnd(10, "\0")}${command} `;

function at123(settings) {
  const rig = ready(settings);
  rig.ask("Z123\r");
  return rig;
}

test("each family's query gets its own reply, with nothing chosen", () => {
  const rig = at123();
  const replies = {
    "C\r": "AZ=123\r\n",
    "c2\n": "AZ=123  EL=000\r\n",
    " b \r\n": "EL=000\r\n",
    "AI1;": ";123",
    "BI1;": "123.0;",
    "AZ EL \n": "AZ123.0 EL0.0\n",
    "AZ\nEL\n": "AZ123.0\nEL0.0\n",
    [spid("\x1f")]: "W\x04\x08\x03 ",
    [spid("\x0f")]: "W\x04\x08\x03 ",
  };
  for (const [request, reply] of Object.entries(replies)) assert.is(rig.ask(request), reply);
});

test("the A form, both axes for C, and a reply delay", () => {
  const rig = at123({ board: "pico", gs232: "a" });
  assert.is(rig.ask("C\rB\rC2\r"), "+0123\r\n+0000\r\n+0123+0000\r\n");
  rig.ask("#SET c_both_axes true\r");
  rig.ask("#SET reply_delay_ms 200\r");
  rig.send("C\r");
  rig.run(0.19);
  assert.is(rig.read(), "");
  rig.run(0.1);
  assert.is(rig.read(), "+0123+0000\r\n");
});

const MOVES = [
  "M045\r",
  "m45\n",
  " M 45 \r\n",
  "W045 010\r\r",
  "w45 5\r",
  "W045\r",
  "W045,010\r",
  "W45.0,10.5\r",
  "W45,0 10,5\r",
  "UP145900000 USB DN435100000 LSB AZ45.0 EL10.0\n",
  "DN435100000 DMFM AZ45 UP145900000 EL10\n",
  "M405\r",
  "AP1045;AM1;",
  "ap145\r",
  "AP1045.0\r;",
  "EAP1045;AM1;",
  "AZ45.0 EL0.0\n",
  "AZ045 EL0.0 UP000 XXX DN000 XXX\n",
  spid("/", "4050"),
];

for (const rotator of ROTATORS) {
  test(`${rotator} takes a move in every form, in silence`, () => {
    const rig = ready({ rotator });
    for (const move of MOVES.filter((it) => it !== "M405\r" || rotator === "ar22" || rotator === "ham4")) {
      assert.is(rig.ask(move), "", move);
      rig.settle();
      pointsAt(rig, 45, 3);
      go(rig, 60);
    }
  });
}

test("every family's stop opens the relay", () => {
  for (const stop of ["S\r", "a\r", ";", "AS1;", "SA SE \n", "RESET\n", "VL0\n", spid("\x0f")]) {
    const rig = ready();
    setOff(rig, 300);
    rig.send(stop);
    rig.run(0.04 + rig.board.serial.usb.latency);
    assert.not(motorIsOn(rig), stop);
    rig.settle();
    assert.ok(rig.trueAngle < 115);
  }
});

test("AP1 only arms, unless the station says otherwise", () => {
  const rig = ready();
  rig.ask("AP1130;");
  assert.is(rig.motorStarts, 0);
  rig.ask("AP1x;AM1;");
  assert.is(rig.motorStarts, 0);
  rig.ask("#SET ap1_starts true\rAP1130;");
  rig.settle();
  pointsAt(rig, 130);
});

test("a malformed line gets ?> and changes nothing", () => {
  // Its UART passes on the longest of these lines whole.
  const rig = ready({ board: "nucleo-f411re" });
  const before = rig.ask("#STATUS\r#LIST\r");
  const lines = [
    "M",
    "Mabc",
    "M12x",
    "M999",
    "M451",
    "M-400",
    "M1.5.5",
    "M--5",
    "X1.5",
    "M0045",
    "Z",
    "Z999",
    "M010 100 120",
    "M010 100",
    "W100,10,10",
    "UP145900000 DN435100000",
    "W100 200",
    "T",
    "N",
    "HELLO",
    "RANDOM",
    "LEFT",
    "FOO",
    "AT",
    "ATZ",
    "X5",
    "K1",
    "F0",
    "AZ-",
    "AZ=200",
    "UP145900000",
    "DN435800000 UMFM",
    "AZ200 UP1 AZ999",
    "AZ200 EL-95",
    "AZ999",
    "AZ45 HELLO",
    "AZ1.2.3",
    "MLX",
    "AP1999",
    "A\x00",
    "HELLO;R",
    "$GPRMC,123519,A,4807.038,N,01131.000,E,022.4,084.4,230394,003.1,W*6A",
    `${" ".repeat(80)}R`,
  ];
  for (const line of lines) assert.is(rig.ask(`${line}\r\n`), "?>\r\n", line);
  assert.is(rig.motorStarts, 0);
  assert.is(rig.ask("#STATUS\r#LIST\r"), before);
});

test("speeds, modes and empty lines are taken in silence", () => {
  assert.is(ready().ask("X1\rX4\rP36\rP45\r\r\n  \rU\rE\r"), "");
});

test("a slow typist is understood, and a slow word moves nothing", () => {
  const rig = ready();
  const type = (text) => {
    for (const letter of text.match(/.\r?/gs)) {
      rig.send(letter);
      rig.run(3);
    }
  };
  type("HELL\rHTML\rDEAR\r");
  assert.is(rig.motorStarts, 0);
  type("m130\r");
  rig.settle();
  pointsAt(rig, 130);
});

test("half a command, or noise, costs the next program one line at most", () => {
  for (const leftover of ["M1", "AP12", "W\0\0\0", "W12345", "\xf8\x80\x00\xfe".repeat(60), "#SET "]) {
    for (const [query, reply] of [
      ["C\r", "AZ=123\r\n"],
      ["AI1;", ";123"],
      [spid("\x1f"), "W\x04\x08\x03 "],
    ]) {
      const rig = at123();
      rig.send(leftover + query);
      rig.run(1);
      rig.read();
      assert.is(rig.ask(query), reply);
      if (leftover[0] === "#") continue;
      rig.ask(leftover);
      assert.is(rig.ask(query), reply, "after a pause, not even one");
      assert.is(rig.motorStarts, 0);
    }
  }
});

test("a half move that is left for a minute is forgotten", () => {
  const rig = ready();
  rig.send("M20");
  rig.run(61);
  assert.is(rig.ask("\r"), "");
  assert.is(rig.motorStarts, 0);
});

test("a station can be held to one family", () => {
  const queries = { gs232: "C\r", dcu1: "AI1;", easycomm: "AZ\n", spid: spid("\x1f") };
  for (const protocol in queries) {
    const rig = ready();
    rig.ask(`#SET protocol ${protocol}\r`);
    const answered = Object.keys(queries).filter((family) => !/^(\?>\r\n)?$/.test(rig.ask(queries[family])));
    assert.equal(answered, [protocol]);
  }
});

test("elevation is forwarded and reported", () => {
  const rig = at123({ elevation: true });
  let heard = "";
  rig.onSerial((data, port) => {
    if (port !== "uart") return;
    heard += data;
    if (heard.endsWith("C2\r")) rig.send("+0000+0037\r\n", "uart");
  });
  rig.run(2);
  assert.is(rig.ask("C2\rB\rEL\n"), "AZ=123  EL=037\r\nEL=037\r\nEL37.0\n");
  rig.ask("w123 45\rU\rD\rE\rA\rS\rEL12.4\nSE\n");
  assert.is(heard.replaceAll("C2\r", ""), "W123 045\rU\rD\rE\rS\rW123 012\rE\r");
});

test("a babbling elevation controller neither delays nor corrupts replies", () => {
  const rig = at123({ board: "pico", elevation: true });
  for (let round = 0; round < 20; round++) {
    rig.send("EL=999\r\nM300\r\xff?>EL=12".repeat(10), "uart");
    rig.send("C2\r");
    rig.run(0.05);
    assert.is(rig.read(), "AZ=123  EL=000\r\n");
    rig.run(0.2);
  }
  assert.is(rig.motorStarts, 0);
});

test("our own commands report, and name what is wrong", () => {
  const rig = at123();
  const replies = {
    "#version": /^#VERSION beamhead=\d+\.\d+\.\d+ commands=2 board=esp32 rotator=ar22 panel=knob signature=\d+$/,
    "#STATUS":
      /^#STATUS heading=123 angle=100 target=none moving=false task=none trusted=true fault=none raw=0 saved=true doubt=0\.\d sightings=1$/,
    "#CHIPS": /^#CHIPS memory=ok display=ok ds1307=none$/,
    "#LOG": /^#LOG none$/,
    "#SET Call_Sign g0abc/p": /^#SETTING call_sign=g0abc\/p$/,
    "#SET offset=-2.5": /^#SETTING offset=-2.5$/,
    "#SET park_heading 045": /^#SETTING park_heading=45$/,
    "#SET GS232 A": /^#SETTING gs232=a$/,
    "#SET offset 181": /^#ERROR offset takes -180 to 180$/,
    "#SET offset": /^#ERROR offset takes/,
    "#SET knob_step 1.5": /^#ERROR knob_step takes whole numbers 1 to 45$/,
    "#SET protocol x": /^#ERROR protocol takes auto, gs232, dcu1, easycomm, spid$/,
    "#SET limit_ccw 360": /^#ERROR limit_ccw must be below limit_cw$/,
    "#SET brake_delay 1": /^#ERROR no such setting/,
    "#GET length": /^#ERROR no such setting/,
    "#HEADING 123.5": /^#OK$/,
    "#HEADING north": /^#ERROR no one angle/,
    "#LEFT north": /^#ERROR give its heading$/,
    "#TUNE now": /^#ERROR unknown command$/,
  };
  for (const [request, reply] of Object.entries(replies)) assert.match(rig.ask(`${request}\r`).trim(), reply);
  powerCycle(rig);
  assert.is(setting(rig, "offset"), "-2.5");
});

test("#LIST comes whole at the slowest baud rate", () => {
  const rig = ready({ rotator: "ham4", display: "oled", baud: 1200 });
  rig.send("#LIST\r");
  rig.run(20);
  assert.match(rig.read(), /^#SETTING offset=0\r\n(#SETTING \w+=\S*\r\n){28,}#OK\r\n$/);
});

test("#BUTTONS counts the controls without obeying them", () => {
  const rig = ready();
  assert.is(rig.ask("#BUTTONS\r"), "#BUTTONS fitted=push,reset pressed=none knob=0\r\n");
  rig.press("push");
  rig.turnKnob(-2);
  rig.run(0.1);
  assert.is(rig.ask("#BUTTONS\r"), "#BUTTONS fitted=push,reset pressed=push knob=-2\r\n");
  assert.is(rig.motorStarts, 0);
});

test("#REPL stops, sets the brake and saves before it hands the port back", () => {
  for (const rotator of ROTATORS) {
    const rig = ready({ rotator });
    setOff(rig, 10);
    rig.send("#REPL\rM300\r");
    rig.runUntil(() => rig.inRepl, 10);
    assert.is(rig.read(), "?>\r\n#OK\r\n");
    assert.not(motorIsOn(rig) || rig.outputs.brake);
    near(rig.plant.speed, 0, 0.05);
    powerCycle(rig);
    pointsAt(rig, rig.trueHeading, rotator === "ham4" ? 2 : 1);
  }
});

test.run();
