// npm install mathjs && matrixpak conform -- node mathjs.mjs
import { createRequire } from "node:module";
import { createInterface } from "node:readline";

const math = createRequire(import.meta.url)("mathjs");

const hello = { protocol: 1, name: "mathjs", version: math.version, numbers: "float64" };
const toMatrix = (rows) => rows.map((row) => row.map(Number));

const operations = {
  add: math.add,
  subtract: math.subtract,
  multiply: math.multiply,
  power: math.pow,
  transpose: math.transpose,
  determinant: math.det,
  inverse: math.inv,
  trace: math.trace,
};

for await (const line of createInterface({ input: process.stdin })) {
  const { id, op, args } = JSON.parse(line);
  let reply = { ...hello, operations: Object.keys(operations) };
  if (op !== "hello") {
    const inputs = args.map((x) => (Array.isArray(x) ? toMatrix(x) : x));
    try {
      reply = { id, result: operations[op](...inputs) };
    } catch (error) {
      reply = { id, refused: String(error) };
    }
  }
  console.log(JSON.stringify(reply)); // NaN and Infinity become null, which the runner accepts.
}
