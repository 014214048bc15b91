// What an error says, as data. The library words it with its options, and the command with flags.

/** An option, and the `value` to give it if that is true or false. */
export interface Option {
  readonly option: string;
  readonly value?: boolean | undefined;
}

/** Something that only a program can use, such as a function. */
export interface Code {
  readonly code: string;
}

export type Phrase = string | Option | Code;

/** It has no full stop. */
export type Sentence = string | readonly Phrase[];

/** What is wrong, and then a sentence for each piece of advice. */
export type Problem = readonly [Sentence, ...Sentence[]];

export const option = (option: string, value?: boolean): Option => ({ option, value });

export const code = (code: string): Code => ({ code });

/** A tag for a sentence that names options or code. */
export function say(
  texts: TemplateStringsArray,
  ...values: (Sentence | Phrase | number)[]
): Sentence {
  return texts.flatMap((text, index) => {
    const value = values[index] ?? '';
    return [text, typeof value === 'number' ? `${value}` : value].flat();
  });
}

export function inWords(problem: Problem): string {
  return problem.map((sentence) => [sentence].flat().map(wordOf).join('')).join('. ');
}

function wordOf(phrase: Phrase): string {
  if (typeof phrase === 'string') return phrase;
  if ('code' in phrase) return phrase.code;
  return phrase.value === undefined ? phrase.option : `${phrase.option} to ${phrase.value}`;
}

/** Adds the `problem` that the error's message ends in. A log of the error does not repeat it. */
export function explained<E extends Error>(error: E, problem: Problem): E {
  return Object.defineProperty(error, 'problem', { value: problem });
}
