let seed = 1;

/** The same numbers in every process, so that all subjects get the same requests. */
export function random(below: number): number {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % below;
}

const WORDS = ['octocat', 'hello-world', 'main', 'v2', 'Spoon_Knife', 'documentation', 'x', 'release-2026'];

export const oneOf = <Choice>(...choices: Choice[]): Choice => choices[random(choices.length)]!;
export const number = (): string => `${1 + random(10 ** (1 + random(7)))}`;
export const word = (): string => oneOf(...WORDS) + random(100);
