#!/usr/bin/env node
import { findCodecsBeside } from "../records/input/codecs.js";
import { run } from "./run.js";

findCodecsBeside(import.meta.url);
process.exitCode = await run(process.argv.slice(2));
