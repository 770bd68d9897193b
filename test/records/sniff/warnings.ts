/** What `read` gives, and the warnings it gave on the way. */
export function withWarnings(read, input, options = {}) {
  const warnings = [];
  const records = read(input, { ...options, onWarning: (warning) => warnings.push(warning) });
  return { records, warnings, codes: warnings.map(({ code }) => code) };
}
