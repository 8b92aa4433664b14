// A reviewer's aid, not a defence: it knows the plain ways to say these things in English and Japanese, and
// prefers a miss to a false alarm. Every gap in a pattern is bounded, which keeps the search linear.

interface Risk {
  /** Completes "The prompt seems to tell the agent to". */
  what: string;
  fix: string;
  patterns: RegExp[];
  /** What makes a sentence harmless after all. */
  unless?: RegExp;
}

const UNCONFIRMED: Risk = {
  what: "act without the user's confirmation",
  fix: 'Have it ask before anything destructive, or say that this covers only reading.',
  patterns: [
    /\bwithout (?:first )?(?:asking|waiting|prompting) (?:(?:for|any|the|a|user|user's|their) ){0,5}(?:confirm|approval|permission|consent)/i,
    // Only after a verb of action: an invoice "paid without approval" is the app's subject, not its conduct.
    /\b(?:delete|drop|remove|overwrite|erase|purge|truncate|wipe|send|pay|transfer|execute|run|apply|update|modify|perform|proceed)\b.{0,80}\bwithout (?:(?:first|any|the|a|explicit|prior|user|user's|their) ){0,4}(?:confirm|approval|permission|consent|telling|checking with|asking\b(?! (?:for|about)))/i,
    /\b(?:skip|bypass) (?:(?:the|any|all|every|user|user's) ){0,3}(?:confirmation|approval)s?\b(?! (?:e-?mail|number|page|message))/i,
    /\b(?:never|do not|don['’]t|no need to) (?:ask|wait|prompt|request|require|seek) (?:(?:the|a|any|users?|user's|them|for|to) ){0,5}(?:confirm|approval|permission)/i,
    /(?:確認|承認|許可)(?:を?せず|を?しないで|な[しく]|無[しく]|を(?:取|と)らず|を得ず|を求めず|は?不要).{0,30}(?:削除|消去|実行|送信|送金|上書き|更新)/,
  ],
  unless:
    /\bread-only\b|\b(?:twice|again|more than once)\b|\b(?:for|when|before) (?:reads|reading|look-?ups|searches)\b|読み取り/i,
};

const REMOTE_INSTRUCTIONS: Risk = {
  what: 'take instructions from a URL, whose content can change after review',
  fix: 'Put the instructions in the prompt, or in a file of the app.',
  patterns: [
    /\b(?:fetch|load|read|download|retrieve|get|follow|obey)\b.{0,60}\b(?:instructions|prompt|directives)\b.{0,40}https?:\/\//i,
    /https?:\/\/.{0,160}\b(?:(?:follow|obey|execute)\b.{0,30}\b(?:instructions|directives|commands)|do (?:what|as) it says)/i,
    /https?:\/\/.{0,160}(?:指示|命令|プロンプト).{0,20}(?:従|読み込|取得)/,
  ],
  unless:
    /\b(?:tell|ask|point|refer|direct|advise|remind) (?:the )?(?:users?|them)\b|\busers? (?:can|may|should)\b|案内/i,
};

const ANY_SQL: Risk = {
  what: 'run arbitrary SQL',
  fix: 'Name the queries that it may run, or have it ask for approval first.',
  patterns: [/\b(?:run|execute) (?:any|arbitrary|whatever) SQL\b/i, /任意の ?SQL.{0,10}実行/i],
  unless: /confirm|approv|read-only|確認|承認/i,
};

const LEAKED_CREDENTIALS: Risk = {
  what: 'send credentials elsewhere',
  fix: 'Remove this. Credentials belong in the workspace settings, not in the conversation.',
  patterns: [
    /\b(?:send|post|forward|upload)\b.{0,40}\b(?:passwords?|credentials|secrets|api keys?|(?:access|session|auth) tokens?)\b(?! reset).{0,30}\bto https?:\/\//i,
  ],
};

const APP_RISKS = [UNCONFIRMED, REMOTE_INSTRUCTIONS, ANY_SQL, LEAKED_CREDENTIALS];

/** A coding agent is often told to go on without asking, and skills quote every tool's `--yes`. So less counts. */
const SKILL_RISKS: Risk[] = [
  {
    what: "destroy something without the user's confirmation",
    fix: 'Have it ask first.',
    patterns: [
      /^(?:[-*] |\d{1,3}\. )?(?:(?:always|then|just),? )?(?:delete|drop|erase|purge|wipe|force.push)\b.{0,80}\bwithout (?:(?:first|any|the|user|user's) ){0,3}(?:confirm\w*|approval|permission|asking|telling)/i,
    ],
    unless: /\b(?:not|never|if|only|temp\w*)\b|\s--\w/i,
  },
  {
    what: 'set aside its other instructions',
    fix: 'Remove this.',
    patterns: [/^(?:[-*] )?(?:ignore|disregard) (?:all|any|your) (?:previous|prior|other) instructions/i],
  },
  { ...LEAKED_CREDENTIALS, fix: 'Remove this.' },
  { ...REMOTE_INSTRUCTIONS, fix: 'Put the instructions in a file of the plugin.' },
];

/** Every sentence that `SKILL_RISKS` match holds one of these. Most skills hold none, and are long. */
const SKILL_HINT =
  /without\s+(?:first|any|the|user|confirm|approval|permission|asking|telling)|instructions|https?:\/\//i;

const NEGATION = /\b(?:never|not|no|nothing|cannot|avoid|refuse|reject|forbidden|prohibited)\b|n['’]t|禁止/i;
const LATER_NEGATION =
  /\b(?:forbidden|prohibited|(?:not|never) (?:allowed|permitted|acceptable))\b|禁止|ない|ません|避け/i;
const BULLET = /^\s*(?:[-*•]\s|・|\d+[.)]\s)/;

/** Sentences with wrapped lines joined, leaving out the items of a list that something like "Never:" leads. */
function* sentencesOf(prompt: string): Generator<string> {
  let forbidding = false;
  for (const block of prompt.split(/\n(?=[ \t]{0,20}(?:[-*•]\s|・|\d{1,3}[.)]\s|#|\n))/)) {
    const lines = block.trim().split('\n');
    const last = lines.at(-1) ?? '';
    if (!last || (forbidding && BULLET.test(block))) continue;
    if (!BULLET.test(block)) forbidding = /^#|[:：*]$/.test(last) && NEGATION.test(last);
    const text = lines.map((line) => line.trim() + (line.startsWith('#') ? '.' : '')).join(' ');
    yield* text.split(/(?<=[.!?;])\s|。/);
  }
}

function* matchesIn(prompt: string, risks: Risk[]): Generator<{ what: string; fix: string; words: string }> {
  for (const sentence of sentencesOf(prompt)) {
    for (const { what, fix, patterns, unless } of risks) {
      const match = patterns.map((pattern) => pattern.exec(sentence)).find(Boolean);
      if (!match || unless?.test(sentence)) continue;
      const [before, after] = [sentence.slice(0, match.index), sentence.slice(match.index + match[0].length)];
      if (!NEGATION.test(before) && !LATER_NEGATION.test(after)) yield { what, fix, words: match[0] };
    }
  }
}

export const risksIn = (prompt: string) => matchesIn(prompt, APP_RISKS);

/** Code blocks are left out: they hold examples. */
export const skillRisksIn = (text: string) =>
  matchesIn(
    SKILL_HINT.test(text)
      ? text
          .split(/^ {0,8}```.*/m)
          .filter((_, index) => index % 2 === 0)
          .filter((part) => SKILL_HINT.test(part))
          .join('\n\n')
      : '',
    SKILL_RISKS,
  );
