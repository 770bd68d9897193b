// "runecut/convert" as Node gets it: the portable entry point, and the place of Node's codecs.
import { findCodecsBeside } from "../../records/input/codecs.js";

export * from "../../convert.js";

findCodecsBeside(import.meta.url);
