import { START } from "../../errors/position.js";
import { ByteBuffer } from "../../node/byte-buffer.js";
import { type InputFile, unpackedChunks } from "../../node/input-file.js";
import { sniff } from "../../records/detect/sniff.js";
import { SourceFault } from "../../records/input/source.js";
import type { Command } from "../command.js";
import { Inputs } from "../inputs.js";
import { writeJson } from "../json.js";
import { FORMAT_FLAGS, readOptionsOf } from "../read-flags.js";

/** Far more than detection takes, since a code page shows only at the first byte that is not ASCII. */
const SAMPLE_SIZE = 1 << 22;

async function readSample(file: InputFile): Promise<Uint8Array> {
  const sample = new ByteBuffer();
  try {
    for await (const chunk of unpackedChunks(file)) {
      sample.append(chunk);
      if (sample.length < SAMPLE_SIZE) continue;
      // A character cut in two would look like a code page.
      return sample.view().subarray(0, sample.view().lastIndexOf(10) + 1 || sample.length);
    }
  } catch (error) {
    throw error instanceof SourceFault ? error.at({ ...START, excerpt: "" }) : error;
  }
  return sample.view();
}

export const command: Command = {
  flags: FORMAT_FLAGS,
  async run({ flags, output, reporter }) {
    const options = readOptionsOf(flags);
    const inputs = new Inputs(flags.operands, reporter);
    for (const file of inputs.files()) {
      const sniffed = sniff(await readSample(file), options);
      writeJson(output, inputs.paths.length > 1 ? { file: reporter.source, ...sniffed } : sniffed);
    }
    return true;
  },
};
