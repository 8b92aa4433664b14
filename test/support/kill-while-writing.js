// Loaded into a process with `--import`. Kills it in the middle of change number KILL_AT to the file system.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const { writeFileSync } = fs;
let changesLeft = Number(process.env.KILL_AT);

function sabotage(module, name) {
  const original = module[name];
  module[name] = (...args) => {
    if (--changesLeft > 0) return original(...args);
    const [file, content] = args;
    if (name.startsWith('writeFile')) writeFileSync(file, content.slice(0, content.length / 2));
    process.kill(process.pid, 'SIGKILL');
  };
}

for (const name of ['writeFile', 'rename', 'rm', 'unlink']) {
  sabotage(fs, `${name}Sync`);
  sabotage(fs.promises, name);
}
syncBuiltinESMExports();
