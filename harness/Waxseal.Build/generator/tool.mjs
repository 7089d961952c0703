// The entry for "waxseal generate": a request in JSON as the argument, and the answer in JSON on stdout.
import { generate } from "./generate.mjs";
import { InputError } from "./problems.mjs";

try {
  const { contracts, changed, warnings } = generate(JSON.parse(process.argv[2]));
  console.log(JSON.stringify({ contracts, changed, problems: warnings }));
} catch (error) {
  const { problems } = InputError.from(error);
  console.log(JSON.stringify({ contracts: [], changed: [], problems }));
}
