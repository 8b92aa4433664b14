// JSON-RPC over a process's standard streams. Codex ends each message with a newline, and Copilot CLI starts
// each with its length.
import { once } from 'node:events';

export const LINES = {
  wrap: (text) => `${text}\n`,
  next(bytes) {
    const end = bytes.indexOf('\n');
    return end < 0 ? undefined : { start: 0, end: end + 1 };
  },
};

export const LENGTHS = {
  wrap: (text) => `Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`,
  next(bytes) {
    const header = /Content-Length: (\d+)\r\n\r\n/.exec(bytes.toString('latin1', 0, 200));
    if (!header) return undefined;
    const start = header.index + header[0].length;
    const end = start + Number(header[1]);
    return bytes.length < end ? undefined : { start, end };
  },
};

/** Gives `use` a function that makes one call, and ends the process afterwards. A refusal is `{ error }`. */
export async function withServer(child, framing, use) {
  const waiting = new Map();
  const closed = once(child, 'close');
  let bytes = Buffer.alloc(0);
  child.stdout.on('data', (chunk) => {
    bytes = Buffer.concat([bytes, chunk]);
    for (let frame; (frame = framing.next(bytes)); bytes = bytes.subarray(frame.end)) {
      const { id, method, result, error } = JSON.parse(bytes.toString('utf8', frame.start, frame.end));
      if (!method) waiting.get(id)?.(error ? { error: error.message } : result);
    }
  });
  function call(method, params = {}) {
    const id = waiting.size + 1;
    const answer = new Promise((resolve) => waiting.set(id, resolve));
    child.stdin.write(framing.wrap(JSON.stringify({ jsonrpc: '2.0', id, method, params })));
    return Promise.race([answer, closed.then(() => Promise.reject(new Error(`No answer to ${method}.`)))]);
  }
  try {
    return await use(call);
  } finally {
    // The whole group, as Codex starts a git of its own in the background.
    if (child.exitCode === null) process.kill(-child.pid);
    await closed;
  }
}
