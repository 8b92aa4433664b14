/** In characters. Enough for the hundred repositories that a run reads at once. */
const MAX_REMEMBERED = 2_000_000;

/** Caches recent verdicts by text. An app is read at its branch and at its tag, mostly with the same files. */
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
