export interface CommandLine {
  options: [name: string, value: string][];
  operands: string[];
}

/**
 * Parts a command's arguments. `valued` names the options that take a value, with a space between them.
 * With `stop`, all that follows the first operand is an operand too, as it is for a launcher.
 */
export function splitArguments(words: string[], valued: string, stop = false): CommandLine {
  const takesValue = (name: string) => ` ${valued} `.includes(` ${name} `);
  const line: CommandLine = { options: [], operands: [] };
  let ended = false;
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? '';
    if (ended || !word.startsWith('-') || word === '-') {
      line.operands.push(word);
      ended ||= stop;
    } else if (word === '--') ended = true;
    else if (word.startsWith('--')) {
      const [name = ''] = word.split('=', 1);
      const isApart = name === word && takesValue(name);
      line.options.push([name, isApart ? (words[++index] ?? '') : word.slice(name.length + 1)]);
    } else {
      for (let at = 1; at < Math.min(word.length, 20); at++) {
        const name = `-${word.charAt(at)}`;
        line.options.push([name, takesValue(name) ? word.slice(at + 1) || (words[++index] ?? '') : '']);
        if (takesValue(name)) break;
      }
    }
  }
  return line;
}

export const valuesOf = ({ options }: CommandLine, ...names: string[]): string[] =>
  options.filter(([name]) => names.includes(name)).map(([, value]) => value);

export const hasOption = (line: CommandLine, ...names: string[]): boolean =>
  valuesOf(line, ...names).length > 0;
