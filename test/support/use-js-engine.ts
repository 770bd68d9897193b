import { useEngine } from "../../src/engine/loader.js";

useEngine("js");
