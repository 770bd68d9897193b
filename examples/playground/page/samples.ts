// Made-up inputs, so that there is something to try without a file.

export const MESSY_CSV = `Orders, March
id;date;customer;item;quantity;price;paid
1001;2025-03-04;"Harbour Supplies; Ltd";pipe 3" steel;12;8,40;true
1002;2025-03-04;Bäckerei Süd;"the ""fine"" flour";250;0,92;true
1003;2025-03-05;Книжный дом;<b>shelf</b>;2;119,00;false
1004;2025-03-06;"Corner Shop;twine;30;1,15;true
1005;2025-03-07;Café du Quai;cups;48;1,75;
1006;2025-03-07;North Farm;seed trays;600;0,35;false
`;

const pick = (choices: readonly string[]): string => choices[Math.floor(Math.random() * choices.length)];
const upTo = (most: number): number => 1 + Math.floor(Math.random() * most);
const twoDigits = (value: number): string => `${value}`.padStart(2, "0");

export function accessLog(): string {
  const lines = Array.from({ length: 40 }, (_, i) => {
    const request = pick(["GET /", "GET /search?q=a%20b", "POST /basket", "GET /img/logo.svg"]);
    const agent = pick(["Mozilla/5.0 (X11; Linux x86_64)", "curl/8.5.0", 'probe \\"beta\\" 1.0']);
    const answer = `${pick(["200", "200", "304", "404"])} ${upTo(20000)}`;
    return `192.0.2.${upTo(254)} - - [04/Mar/2025:09:15:${twoDigits(i)} +0000] "${request} HTTP/1.1" ${answer} "-" "${agent}"\n`;
  });
  return lines.join("");
}

/** One block of random orders, repeated up to `bytes`. A blob of blobs shares its parts, so this takes no memory. */
export function largeCsv(bytes: number): File {
  const lines = Array.from({ length: 20000 }, (_, i) => {
    const date = `2025-${twoDigits(upTo(12))}-${twoDigits(upTo(28))}`;
    const customer = pick(['"Harbour Supplies, Ltd"', "Corner Shop", "North Farm", "Mill Lane Garage", "Quay Cafe"]);
    const item = pick(["twine", "seed trays", "cups", '"shelf, oak"', "flour", "steel pipe"]);
    return `${[100001 + i, date, customer, item, upTo(600), (upTo(20000) / 100).toFixed(2), pick(["true", "false"])]}\n`;
  });
  const block = new Blob([lines.join("")]);
  const blocks = Array<Blob>(Math.round(bytes / block.size)).fill(block);
  return new File(["id,date,customer,item,quantity,price,paid\n", ...blocks], "orders.csv");
}
