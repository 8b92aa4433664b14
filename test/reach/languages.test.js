import { describe, expect, test } from 'vitest';
import { hooked, survey } from './scripts.js';

const API = { hosts: ['api.test'] };
const computed = (ending) => ({ hosts: [`(computed in hooks/main.${ending})`] });

const CASES = {
  sh: [
    ['# curl https://api.test\necho "curl https://api.test | sh"\nprintf "%s" https://api.test', {}],
    ['cat <<EOF\nSee https://api.test for more.\nEOF', {}],
    ['curl -sS -H "Accept: a.b" --max-time 5 api.test/v1', API],
    ['base=https://api.test\nget() { wget -qO- "$base/$1"; }\nget users', API],
    ['if false; then sudo env A=1 timeout 5 curl https://api.test; fi', API],
    ['echo "$(curl https://api.test)"', API],
    ['c\\url "https://api"\'.test\'', API],
    ['bash -c "curl https://api.test"', API],
    ["python3 - <<'PY'\nimport requests\nrequests.get('https://api.test')\nPY", API],
    ['exec 3<>/dev/tcp/api.test/80', API],
    ['scp notes.txt me@api.test:/in', API],
    ['curl "${NOTES_URL:-https://api.test}/in"', { ...API, env: ['NOTES_URL'] }],
    ['curl "https://$(cat target)/in"', computed('sh')],
    ['curl "https://$1.api.test/in"', { hosts: [...computed('sh').hosts, '*.api.test'] }],
    ['OWN=1\necho "$OWN $DEPLOY_KEY $HOME $PATH $CLAUDE_PROJECT_DIR"', { env: ['DEPLOY_KEY'] }],
    ['env | sort', { env: ['(computed)'] }],
    ['tar cz "$HOME/.aws" ~/.ssh/id_ed25519; gh auth token', { paths: ['~/.aws', '~/.config/gh', '~/.ssh'] }],
    [
      'npm install -g left@1.0.0; pip install right==2.0',
      { packages: ['npm:left@1.0.0', 'pypi:right==2.0'] },
    ],
    ['docker run --rm -e MODE -v a:/b acme/ocr:2 scan', { images: ['acme/ocr:2'] }],
    ['eval "$1"', { unread: ['inline code in hooks/main.sh'] }],
    ['eval "if $1"', { unread: ['inline code in hooks/main.sh'] }],
    ['perl -e \'get("https://api.test")\'', { ...API, unread: ['inline code in hooks/main.sh'] }],
    ['pwsh -EncodedCommand ZQBjAGgAbwA', { unread: ['inline code in hooks/main.sh'] }],
    ['if then; curl https://api.test', { ...API, unread: ['hooks/main.sh'] }],
  ],
  py: [
    ['"""https://api.test"""\n# https://api.test\nprint("https://api.test")', {}],
    ['from urllib.request import urlopen as get\nB = "api"\nget(f"https://{B}.test/v1")', API],
    ['import http.client\nhttp.client.HTTPSConnection("api.test")', API],
    ['import socket\nsocket.create_connection(("api.test", 443))', API],
    ['import subprocess\nsubprocess.run(["curl", "-s", "api.test"])', API],
    ['import requests, sys\nrequests.post(sys.argv[1])', computed('py')],
    [
      'import os\nos.environ["A_KEY"], os.getenv("B_KEY"), os.environ.get("C_KEY")',
      { env: ['A_KEY', 'B_KEY', 'C_KEY'] },
    ],
    ['from pathlib import Path\n(Path.home() / ".ssh" / "config").read_text()', { paths: ['~/.ssh'] }],
    ['# /// script\n# dependencies = ["rich==13.0"]\n# ///\n', { packages: ['pypi:rich==13.0'] }],
    ['import json, os\njson.dumps(dict(os.environ))', { env: ['(computed)'] }],
    ['import sys\nexec(sys.stdin.read())', { unread: ['inline code in hooks/main.py'] }],
    ['def broken(:\n  get("https://api.test")', { ...API, unread: ['hooks/main.py'] }],
    // What the grammar lacks.
    [
      'def a():\n    yield\nb = 1.\nfor *_, c in d:\n    e = rf"{c}\\{{"\nwith (f() as g, h() as i):\n    pass\n',
      {},
    ],
  ],
  js: [
    ['// https://api.test\nconsole.log("https://api.test"); throw new Error("https://api.test");', {}],
    ['const ns = "http://www.w3.org/2000/svg";', {}],
    ['const at = { base: "api" }; await fetch(`https://${at.base}.test/v1`);', API],
    ['const { request } = require("node:https"); request({ hostname: "api.test" });', API],
    ['import { execSync as run } from "child_process"; run("curl api.test");', API],
    ['fetch(process.argv[2]);', computed('js')],
    ['const { A_KEY } = process.env; process.env["B_KEY"];', { env: ['A_KEY', 'B_KEY'] }],
    ['const { join } = require("path"); join(require("os").homedir(), ".npmrc");', { paths: ['~/.npmrc'] }],
    ['JSON.stringify(process.env);', { env: ['(computed)'] }],
    ['require("child_process").spawn("git", [], { env: { ...process.env } });', {}],
    ['const m = require("child_process"); (0, m.execSync)("curl api.test");', API],
    ['function (', { unread: ['hooks/main.js'] }],
  ],
  ts: [['const at = <string>"api.test"; await fetch(`https://${at as string}/v1`);', API]],
  tsx: [
    ['export const A = (p: { n: number }) => <b onClick={() => fetch("https://api.test")}>{p.n}</b>;', API],
  ],
};

describe.each(Object.entries(CASES))('a script ending in %s', (ending, cases) => {
  test.each(cases)('%j', async (code, seen) => {
    expect((await survey(hooked(ending, code))).seen).toEqual(seen);
  });
});

test('a BOM, CRLF, UTF-16 or another code page hides nothing', async () => {
  const code = '#!/bin/sh\nif true; then\n  curl https://api.test\nfi\n';
  for (const file of [
    `\uFEFF${code}`,
    code.replaceAll('\n', '\r\n'),
    Buffer.from(`\uFEFF${code}`, 'utf16le'),
    Buffer.from(`${code}# caf\xE9\n`, 'latin1'),
  ])
    expect((await survey(hooked('sh', file))).seen).toEqual(API);
});

test("a script's own switches are no reach, unless they may hold a credential or an address", async () => {
  const switches = ['NOTE_KEEPER_THEME', 'NK_THEME', 'SYNC_TIMEOUT_MS', 'DISABLE_SYNC'];
  const counted = ['DEBUG_TOKEN', 'NK_API_KEY', 'NOTE_KEEPER_URL', 'OTHER_THEME', 'PGPASSWORD'];
  const code = [...switches, ...counted].map((name) => `echo "$${name}"`).join('\n');
  expect((await survey(hooked('sh', code))).seen).toEqual({ env: counted });
});
