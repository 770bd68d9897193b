const SAMPLE_SIZE = 2 ** 18;

/** Enough of a plain file's start to tell its format. */
export async function sampleOf(file: Blob): Promise<Uint8Array> {
  const sample = new Uint8Array(await file.slice(0, SAMPLE_SIZE).arrayBuffer());
  if (file.size <= SAMPLE_SIZE) return sample;
  // A character that is cut in two would look like a wrong encoding. UTF-16 needs an even length.
  let end = SAMPLE_SIZE;
  while (end > SAMPLE_SIZE / 2 && sample[end - 1] > 127) end -= 2;
  return sample.subarray(0, end);
}

export async function isGzip(file: Blob): Promise<boolean> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  return first === 0x1f && second === 0x8b;
}
