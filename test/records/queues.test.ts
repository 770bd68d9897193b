import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteQueue } from "../../src/records/input/queues.js";
import { seeded } from "../support/arbitraries.js";

const step = fc.oneof(
  fc.record({ append: fc.uint8Array({ minLength: 1, maxLength: 40 }) }),
  fc.record({ drop: fc.nat(30) }),
  fc.record({ slice: fc.tuple(fc.nat(20), fc.nat(60)) }),
  fc.record({ retain: fc.constant(true) }),
);

test("a queue of bytes gives what was appended, though a chunk is overwritten once it is let go", () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
      const queue = new ByteQueue();
      const lent = [];
      let model = [];
      for (const { append, drop, slice, retain } of steps) {
        if (append) {
          lent.push(append.slice());
          queue.append(lent.at(-1));
          model.push(...append);
        } else if (retain) {
          queue.retain();
          for (const chunk of lent.splice(0)) chunk.fill(0xee);
        } else if (slice) {
          expect([...queue.slice(slice[0], slice[1])]).toEqual(model.slice(...slice));
        } else {
          queue.drop(Math.min(drop, model.length));
          model = model.slice(drop);
        }
        expect(queue.length).toBe(model.length);
      }
      expect([...queue.slice(0, Infinity)]).toEqual(model);
    }),
    seeded(500),
  );
});
