// What the functions of Node, Python and the usual libraries do, by their full names. `()` stands for a call.

const names = (...patterns: string[]) =>
  new RegExp(`^(?:${patterns.join('|').replaceAll('()', '\\(\\)').replaceAll('.', '\\.')})$`);

const VERBS = '(?:get|post|put|patch|delete|head|request|stream)';

/** Connects to the address that it is given, and gives back the answer. */
export const CONNECTS = names(
  '(?:undici.)?fetch|node-fetch|undici.request|WebSocket|ws(?:.WebSocket)?|EventSource',
  `(?:axios|got|ky)(?:.create())?(?:.${VERBS})?`,
  'https?.(?:get|request)|(?:net|tls|http2).(?:connect|createConnection)',
  'urllib.request.(?:urlopen|urlretrieve|build_opener().open)',
  `(?:requests|httpx|aiohttp|urllib3)(?:.(?:[sS]ession|Client|AsyncClient|ClientSession|PoolManager)())?.${VERBS}`,
  'http.client.HTTPS?Connection|smtplib.SMTP(?:_SSL)?|ftplib.FTP|websockets.connect',
  'socket.(?:create_connection|socket().connect)',
);

/** Takes a line for a shell, or in Python also a list of words. */
export const RUNS_LINE = names(
  'child_process.exec(?:Sync)?|(?:Bun.|bun.|zx.)?\\$',
  'os.(?:system|popen)|asyncio.create_subprocess_shell',
  'subprocess.(?:run|call|check_call|check_output|Popen|getoutput|getstatusoutput)',
  '(?:Bun|bun).spawn(?:Sync)?',
);

/** Takes a program and then its arguments. */
export const RUNS_PROGRAM = names(
  'child_process.(?:spawn|execFile)(?:Sync)?|execa(?:.execa(?:Sync)?)?|cross-spawn',
  'asyncio.create_subprocess_exec|os.execvp?e?',
);

export const RUNS_FILE = names('child_process.fork|worker_threads.Worker|runpy.run_path');

export const EVALUATES = names('eval|Function|exec|vm.(?:Script|runIn\\w+)');

export const REQUIRES = names('require|module.createRequire()');

export const READS_VARIABLE = names('os.getenv|os.environ.(?:get|pop)|Deno.env.get');
export const ENVIRONMENT = names('process.env|Bun.env|os.environ(?:.copy())?');
/** Given the environment, it holds every variable. A mere copy is nearly always for a child process. */
export const SERIALISES = names('JSON.stringify|json.dumps|str');

/** Only shows or compares the strings that it is given. */
export const INERT = names(
  'print|console.\\w+|(?:process|sys).std(?:out|err).write|sys.exit|\\w*(?:Error|Exception)',
  '(?:logging|logger|log)(?:.getLogger())?(?:.\\w+)?|re.\\w+|RegExp',
);
export const INERT_METHOD =
  /^(?:startsWith|endsWith|startswith|endswith|includes|indexOf|test|replace|replaceAll|removeprefix)$/;

export const JOINS_PATH = names('path(?:.posix)?.(?:join|resolve)|os.path.join|pathlib.(?:Pure)?Path');
export const GIVES_PARENT = names('(?:os.)?path.dirname');
export const GIVES_HOME = names('os.homedir|pathlib.Path.home');

/** Gives its first argument in another form. */
export const KEEPS_ARGUMENT = names(
  'str|String|compile|(?:url|Bun).(?:fileURLToPath|pathToFileURL)|path.normalize|fs.realpathSync',
  'os.(?:fspath|path.(?:abspath|realpath|normpath|expanduser))|urllib.request.Request|shutil.which|shlex.quote',
);

/** The same for what a method or a property belongs to. */
export const KEEPS_OBJECT =
  /^(?:resolve|absolute|expanduser|as_posix|toString|href|pathname|trim|strip|rstrip|replace|read|decode|text|content|body|data)$/;
