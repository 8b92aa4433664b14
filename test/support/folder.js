import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Writes `files` (path to text, bytes, `{ executable: text }`, `{ symlink: target }`, or null to delete) below `root`. */
export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(root, path);
    mkdirSync(dirname(file), { recursive: true });
    if (content === null) rmSync(file, { recursive: true, force: true });
    else if (content.symlink) symlinkSync(content.symlink, file);
    else if (content.executable) writeFileSync(file, content.executable, { mode: 0o755 });
    else writeFileSync(file, content);
  }
  return root;
}

/** A folder that holds `files` until the test ends. */
export function scratchFolder(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'registry-test-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  return writeFiles(root, files);
}
