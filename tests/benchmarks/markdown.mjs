// Prints Markdown tables, so that the benchmarks' output can be pasted into docs/performance.md.

export function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeader(...titles) {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}
