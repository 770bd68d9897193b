import { expect, inject, onTestFinished, test } from "vitest";
import { withBrowser } from "./support/browsers.js";
import { serveFolder } from "./support/site.js";

const newPage = withBrowser("Chromium");

async function openPage() {
  const headers = { "content-security-policy": "default-src 'none'; script-src 'self'" };
  const server = await serveFolder(inject("places").project, { headers });
  onTestFinished(server.stop);
  const { page } = await newPage();
  await page.goto(`${server.url}/elvish.html`);
  return page;
}

test("a script runs under a policy that forbids eval and WebAssembly, and causes no report", async () => {
  const page = await openPage();
  const code = `use re; use str
    fn depth {|n| if (== $n 0) { put 0 } else { + 1 (depth (- $n 1)) } }
    depth 20000
    range 100000 | each {|n| * $n 1/2 } | + (all)
    sleep 0.01
    echo (re:replace '\\pL+' $str:to-upper~ 'größe 1')`;
  expect(await page.evaluate((code) => fixture.run(code), code)).toEqual({
    values: ["(num 20000)", "(num 2499975000)"],
    output: "GRÖßE 1\n",
  });
  expect(await page.evaluate("fixture.reportedViolations()")).toEqual([]);
});

test("use runecut reads CSV there, and a signal stops a tight loop", async () => {
  const page = await openPage();
  const read = await page.evaluate((code) => fixture.run(code), 'use runecut; print "a,b\\n1,2\\n" | runecut:read');
  expect(read.values).toEqual(["[&a=1 &b=2]"]);
  await expect(page.evaluate("fixture.run('while $true { }', 100)")).rejects.toThrow("interrupted");
});
