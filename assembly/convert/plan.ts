// biome-ignore-all lint/style/useImportType: AssemblyScript has no imports of types
import { Area, Word } from "../../src/engine/convert-layout";

// @inline
export function planned(word: Word): i32 {
  return load<i32>(Area.Plan + word);
}
