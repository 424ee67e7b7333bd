// npm install ml-matrix && matrixpak conform -- node ml-matrix.mjs
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";

const require = createRequire(import.meta.url);
const ml = require("ml-matrix");
const { version } = require(join(require.resolve("ml-matrix"), "../package.json"));

const hello = { protocol: 1, name: "ml-matrix", version, numbers: "float64" };
const toMatrix = (rows) => new ml.Matrix(rows.map((row) => row.map(Number)));

const operations = {
  add: (a, b) => a.add(b).to2DArray(),
  subtract: (a, b) => a.sub(b).to2DArray(),
  multiply: (a, b) => a.mmul(b).to2DArray(),
  power: (a, n) => a.mpow(n).to2DArray(),
  transpose: (a) => a.transpose().to2DArray(),
  determinant: (a) => ml.determinant(a),
  inverse: (a) => ml.inverse(a).to2DArray(),
  solve: (a, b) => ml.solve(a, b).to2DArray(),
  is_square: (a) => a.isSquare(),
  rank: (a) => new ml.SVD(a, { autoTranspose: true }).rank,
  rref: (a) => a.reducedEchelonForm().to2DArray(),
  trace: (a) => a.trace(),
  eigenvalues: (a) => {
    const { realEigenvalues, imaginaryEigenvalues } = new ml.EVD(a);
    return realEigenvalues.map((real, i) => [real, imaginaryEigenvalues[i]]);
  },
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
