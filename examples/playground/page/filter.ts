// The form that makes the `where` option.
import type { CellTest, Where } from "runecut";
import { byId } from "./dom.js";

const columnBox = (): HTMLSelectElement => byId<HTMLSelectElement>("filter-column");
const valueBox = (): HTMLInputElement => byId<HTMLInputElement>("filter-value");

function boundOf(text: string): number | Date {
  if (!Number.isNaN(Number(text))) return Number(text);
  if (/^\d{4}-\d\d-\d\d/.test(text)) return new Date(text);
  throw new Error(`${JSON.stringify(text)} cannot be compared; write a number, or a date such as 2025-03-04`);
}

function testOf(name: string, text: string): CellTest {
  if (name === "is") return text;
  return { [name]: name === "gte" || name === "lte" ? boundOf(text) : text };
}

export function chosenFilter(): Where | undefined {
  const [column, text] = [columnBox().value, valueBox().value];
  return column && text ? { [column]: testOf(byId<HTMLSelectElement>("filter-test").value, text) } : undefined;
}

export function clearFilter(): void {
  valueBox().value = "";
}

/** Keeps the chosen column, if it is among them. */
export function offerColumns(names: readonly string[]): void {
  const chosen = columnBox().value;
  columnBox().replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}
