import { command, type Definitions } from "../run/builtin.js";
import { rest } from "../run/signature.js";
import { asMachineInteger, asNumber } from "../values/convert.js";
import { arityMismatch, badValue } from "../values/errors.js";
import { Float, integer } from "../values/numbers.js";
import { exactInteger } from "./numbers.js";

/** A linear congruential generator with Knuth's constants, of which only the well-mixed top 53 bits are used. */
function seeded(state: bigint): () => number {
  return () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 11n) / 2 ** 53;
  };
}

/** Draws 64 bits more than `limit` has, so that the remainder favours nothing measurably. */
function below(limit: bigint, random: () => number): bigint {
  let drawn = 0n;
  for (let left = limit << 64n; left > 0n; left >>= 32n)
    drawn = (drawn << 32n) | BigInt(Math.floor(random() * 2 ** 32));
  return drawn % limit;
}

export const random: Definitions = {
  rand: command([], (frame) => frame.put(new Float(frame.runtime.random()))),
  randint: command([rest(asNumber)], (frame, bounds) => {
    if (bounds.length < 1 || bounds.length > 2) throw arityMismatch("arguments", 1, 2, bounds.length);
    const [low, high] = [0, ...bounds].slice(-2).map((n) => BigInt(exactInteger(n)));
    if (high <= low) throw badValue("high value", `larger than ${low}`, String(high));
    return frame.put(integer(low + below(high - low, frame.runtime.random)));
  }),
  "-randseed": command([asMachineInteger], ({ runtime }, seed) => {
    runtime.random = seeded(BigInt(seed));
    return undefined;
  }),
};
