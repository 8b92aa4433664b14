/** The tags that release tools make when a repository has several things to release. `number` has no "v". */
export const prefixedTags = (name: string, number: string): string[] =>
  [`${name}-`, `${name}@`, `${name}/`, 'release-'].flatMap((prefix) => [
    `${prefix}v${number}`,
    `${prefix}${number}`,
  ]);
