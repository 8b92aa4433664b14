/** In characters of judged text. A run reads a hundred repositories at once. */
const MAX_REMEMBERED = 2_000_000;

/** Remembers recent verdicts. Parsing is most of an app's cost, and its tag mostly holds what its branch did. */
export function judgingOnce<Verdict>(
  judge: (text: string, path: string) => Verdict,
): (text: string, path: string) => Verdict {
  const verdicts = new Map<string, { path: string; verdict: Verdict }>();
  let remembered = 0;
  return (text, path) => {
    const known = verdicts.get(text);
    if (known?.path === path) return known.verdict;
    if (remembered > MAX_REMEMBERED) {
      verdicts.clear();
      remembered = 0;
    }
    const verdict = judge(text, path);
    verdicts.set(text, { path, verdict });
    remembered += text.length;
    return verdict;
  };
}
