/** The options that run a bundle with the runner's clock put forward. */
export function daysLater(days) {
  const script = `const Real = Date, shift = ${days} * 86400000;
    globalThis.Date = class extends Real {
      constructor(...args) { super(...(args.length > 0 ? args : [Real.now() + shift])); }
      static now() { return Real.now() + shift; }
    };`;
  return { nodeArgs: ['--import', `data:text/javascript,${encodeURIComponent(script)}`] };
}
