import { expect, test, vi } from "vitest";
import { formatRows, parseObjects, sniff } from "../../src/index.js";

test("without a handler, the first warning of each kind goes to the console", () => {
  const printed = vi.spyOn(console, "warn").mockImplementation(() => {});
  const titled = "100%s report\nid,qty\n1,2\n3,4\n";
  sniff(titled);
  parseObjects(titled, { onWarning() {} });
  expect(printed).not.toHaveBeenCalled();
  for (let i = 0; i < 2; i++) {
    parseObjects(titled);
    formatRows([["=1+1"]]);
  }
  expect(printed.mock.calls).toEqual([
    ["%s", expect.stringMatching(/skipped line 1 .*"100%s report".*skipped-title/)],
    ["%s", expect.stringContaining("escaped-formulas")],
  ]);
});
