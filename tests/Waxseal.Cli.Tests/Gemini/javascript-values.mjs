// Prints what JavaScript, and so ClawCommit, makes of lists of stop sequences, of settings and of a tool's numbers.
import { json } from "node:stream/consumers";

const { lists, decimals, numbers } = await json(process.stdin);
console.log(
  JSON.stringify({
    lists: lists.map((list) => JSON.stringify([...new Set(list)].sort((a, b) => a.localeCompare(b, "en")))),
    decimals: decimals.map((number) => number.toFixed(6).replace(/\.?0+$/, "")),
    numbers: JSON.stringify(numbers),
  }),
);
