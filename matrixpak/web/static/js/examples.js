const grid = (text) => text.split(";").map((row) => row.trim().split(" "));

const REPORT = grid("7 2 9 2; 8 1 5 2; 9 4 9 3; 5 6 1 7");

export const FIRST_SCREEN = {
  expression: "inv(A)",
  matrices: { A: grid("2 1 1; 1 3 2; 1 0 4") },
  operation: "inverse",
  operands: ["A"],
  // With two slips of sign, for the checker to find.
  claim: grid("12/19 4/19 -1/19; -2/19 7/19 -3/19; -3/19 -1/19 5/19"),
};

export const EXAMPLES = {
  "Inverse of a 3×3": { expression: "inv(A)", matrices: FIRST_SCREEN.matrices },
  "The 2003 report's determinant": { expression: "det(A)", matrices: { A: REPORT } },
  "A product": {
    expression: "A * B",
    matrices: { A: grid("2 7; 5 8; 6 9"), B: grid("3 4 7 6; 2 8 7 1") },
  },
  "A system with many solutions": {
    expression: "solve(A, B)",
    matrices: { A: grid("1 2 -1; 2 5 1; 3 7 0"), B: grid("3; 8; 11") },
  },
  Eigenvectors: { expression: "eigvecs(A)", matrices: { A: grid("2 0 0; 1 1 1; 0 1 0") } },
  "Fibonacci numbers": { expression: "A^30", matrices: { A: grid("1 1; 1 0") } },
  "Letters for entries": { expression: "inv(A)", matrices: { A: grid("a b; c d") } },
  "A singular matrix": { expression: "inv(A)", matrices: { A: grid("1 2 3; 4 5 6; 7 8 9") } },
};
