// Answers each line { text, target, shots } with a line { counts } from the QDK, or { fault }.
import { createInterface } from "node:readline";
import { lower, sampleAs } from "../conformance/qdk.mjs";
import { enforce, withoutComments } from "../conformance/rules.mjs";

const LOOP_OR_RUN_TIME_INDEX = /\b(while|for)\b|\w\[\s*[^\d\s]/;

async function answer({ text, target, shots }) {
  enforce(text, target);
  if (target === "qdk") {
    await lower(text, "adaptive");
    if (!LOOP_OR_RUN_TIME_INDEX.test(withoutComments(text))) await lower(text, "adaptive_ri");
  }
  return { counts: await sampleAs(target, text, shots) };
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(await answer(JSON.parse(line)).catch((error) => ({ fault: error.message }))));
}
process.exit(0);
