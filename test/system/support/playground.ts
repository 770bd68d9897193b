// Drives the playground's page.
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject } from "vitest";

/** Runs in the page. Keeps each download, so that none reaches the disk. */
function catchDownloads(): void {
  const blobs = new Map();
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    const url = createObjectURL(blob);
    blobs.set(url, blob);
    return url;
  };
  window.downloads = [];
  HTMLAnchorElement.prototype.click = function () {
    downloads.push([this.download, blobs.get(this.href)]);
  };
}

export async function openPlayground({ page, errors }, url: string) {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
  await page.goto(url);
  await page.evaluate(catchDownloads);

  const texts = (selector: string) =>
    page.evaluate((all) => [...document.querySelectorAll(all)].map((found) => found.textContent), selector);
  const text = async (selector: string) => (await texts(selector))[0];
  const until = (status: RegExp) => expect.poll(() => text("#status")).toMatch(status);
  const untilCells = (cells: string[]) => expect.poll(() => texts("td div")).toEqual(cells);
  const upload = async (path: string) => (await page.$("#file")).uploadFile(path);

  function fill(selector: string, value: string): Promise<void> {
    const enter = (box, text) => Object.assign(box, { value: text }).dispatchEvent(new Event("input"));
    return page.$eval(selector, enter, value);
  }

  async function choose(name: string, content: string | Buffer): Promise<void> {
    const path = join(mkdtempSync(join(inject("places").scratch, "upload-")), name);
    writeFileSync(path, content);
    await upload(path);
    await expect.poll(() => text("#name")).toContain(name);
    await until(/^(Read |Stopped)/);
  }

  async function download(to: string): Promise<[name: string, content: string]> {
    await page.click(`#download-${to}`);
    await expect.poll(() => page.evaluate("downloads.length")).toBe(1);
    return page.evaluate(async () => {
      const [name, blob] = downloads.pop();
      return [name, await blob.text()];
    });
  }

  await until(/^Read /);
  return { page, errors, requests, text, texts, until, untilCells, upload, fill, choose, download };
}
