/** Markup that is safe to send. */
export class Html {
  constructor(readonly text: string) {}
}

type Piece = Html | string | number | false | undefined | Piece[];

/** A template in which every value is escaped, unless it is `Html` already. */
export function html(literals: TemplateStringsArray, ...pieces: Piece[]): Html {
  return new Html(String.raw({ raw: literals }, ...pieces.map(render)));
}

function render(piece: Piece): string {
  if (piece instanceof Html) return piece.text;
  if (Array.isArray(piece)) return piece.map(render).join('');
  if (piece === false || piece === undefined) return '';
  return `${piece}`.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
