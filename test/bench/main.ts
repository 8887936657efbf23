import { UserError } from "../../tools/user-error.ts";

const USAGE = `Usage: npm run -s bench -- NAME [options]
The methods are in docs/figures.md, and for device in docs/emulator.md.

  accuracy  Pointing error on simulated rotators
      --plant FILE   only this AR-22 plant, a JSON file
      --moves N      moves in each workload (1000)
      --only PART    one table
      --json         figures as JSON
      --write        put the tables and the plot into that page
  field     Random mixtures of real rotators' deviations
      --family A,B   profiles, or pulse-index, ham4-unsensed, yaesu-sensed and g5500-unsensed (all)
      --count N      stations in each family (200)
      --first N      the first station's seed (1)
      --moves N      at each station (40)
      --places A,B   shares of the travel at which to sight, in that order (those of check)
      --with A,B     only these deviations; --without A,B leaves them out
      --seed N       one station of one family: its mixture and a trace
      --json, --write
  faults    Power cuts, a soak and memory wear
      --scale X      a share of the full size (1)
      --seed N       (1)
      --only PART, --json, --write
  pass      Following a satellite, beside chasing each target
      --json, --write
  serve     How soon, and how fresh, 50 clients of beamhead serve get a position
      --seconds N    for each station, up to 30 (20)
      --only PART    serve; or history, the cost of a year of it and of ten
      --json, --write
  trends    Warnings of a rotator that slows or binds, true and false
      --family A,B   of ar22, ham4, yaesu, pulse and g5500 (all)
      --count N      stations in each family (20)
      --first N      the first station's seed (101)
      --trace        each day's weather and warnings
      --json, --write
  rates     How often each function of the firmware runs, which the build goes by
      --write        renew its table
  device    Size, memory and load on an emulated Pico and Nucleo, from PICO_DIR and NUCLEO_DIR
      --help         its options`;

const [name, ...args] = process.argv.slice(2);

const isBenchmark = ["accuracy", "pass", "field", "faults", "device", "serve", "trends", "rates"].includes(name);

if (isBenchmark && (name === "device" || !args.includes("--help"))) {
  try {
    const { run } = await import(`./${name}/index.ts`);
    await run(args);
  } catch (error) {
    if (!(error instanceof UserError || error.code?.startsWith("ERR_PARSE_ARGS"))) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
} else if (process.argv.includes("--help")) {
  console.log(USAGE);
} else {
  console.error(USAGE);
  process.exitCode = 1;
}
