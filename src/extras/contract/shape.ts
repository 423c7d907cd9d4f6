import { jsonSchemaOf } from './json-schema.js';
import { type Choice, type Place, placeIn, placeOf, typesAt } from './place.js';

const FORMATS_NEVER_BLANK = /^(?:binary|date|date-time|time|duration|email|hostname|ipv[46]|uri|uuid)$/;

const literalsOf = (choice: Choice): unknown[] | undefined =>
  choice.const === undefined ? choice.enum : [choice.const];

/** What all the shapes of one schema share. */
interface Family {
  root: Choice | undefined;
  numbers: Map<Choice, number>;
  shapes: Map<string, Shape>;
}

/**
 * A place in a schema, with all that a request asks of it worked out once. Equal places share one shape, so no run of
 * requests makes a recursive schema's shapes grow without end.
 */
export class Shape {
  readonly takesNumber: boolean;
  readonly takesBoolean: boolean;
  readonly takesNull: boolean;
  readonly takesList: boolean;
  readonly takesObject: boolean;
  /** Whether the schema names no type here, or there is no JSON Schema at all. */
  readonly isUnknown: boolean;
  /** Whether `''` may fit. */
  readonly takesBlank: boolean;
  /** The fields that the schema names. */
  readonly names: ReadonlySet<string>;
  /** Whether it also has a use for fields that it doesn't name. */
  readonly takesOtherFields: boolean;
  readonly #family: Family;
  readonly #place: Place;
  /** The only strings that fit, if the schema lists them. */
  readonly #words: ReadonlySet<unknown> | undefined;
  readonly #objects: Choice[];
  readonly #tupleLength: number;
  readonly #inner = new Map<string, Shape>();
  #rest: Shape | undefined;

  static of(schema: unknown): Shape {
    const root = jsonSchemaOf(schema, 'input');
    return Shape.#at({ root, numbers: new Map(), shapes: new Map() }, placeOf(root));
  }

  static #at(family: Family, place: Place): Shape {
    const { numbers, shapes } = family;
    for (const choice of place) if (!numbers.has(choice)) numbers.set(choice, numbers.size);
    const key = `${place.map((choice) => numbers.get(choice)).sort()}`;
    if (!shapes.has(key)) shapes.set(key, new Shape(family, place));
    return shapes.get(key)!;
  }

  private constructor(family: Family, place: Place) {
    const types = typesAt(place);
    const texts = place.filter((choice) => /string|undefined/.test(typesAt([choice])));
    this.#family = family;
    this.#place = place;
    this.takesNumber = types.includes('number');
    this.takesBoolean = types.includes('boolean');
    this.takesNull = types.includes('null') || place.some((choice) => literalsOf(choice)?.includes(null));
    this.takesList = types.includes('array');
    this.takesObject = place.some(({ type }) => type?.includes('object'));
    this.isUnknown = place.length === 0 || types.includes('undefined');
    this.#words = !this.isUnknown && texts.every(literalsOf) ? new Set(texts.flatMap(literalsOf)) : undefined;
    this.takesBlank =
      this.takesText('') &&
      (this.isUnknown || texts.some(({ minLength, format }) => !minLength && !FORMATS_NEVER_BLANK.test(format ?? '')));
    this.#objects = place.filter((choice) => choice.properties);
    this.names = new Set(this.#objects.flatMap((choice) => Object.keys(choice.properties!)));
    this.takesOtherFields =
      this.names.size === 0 || place.some((choice) => choice.additionalProperties || choice.patternProperties);
    this.#tupleLength = Math.max(0, ...place.map((choice) => choice.prefixItems?.length ?? 0));
  }

  takesText(text: string): boolean {
    return this.#words?.has(text) ?? true;
  }

  get hasDefault(): boolean {
    return this.#place.some((choice) => choice.default !== undefined);
  }

  requires(name: string): boolean {
    const requires = (choice: Choice) => choice.required?.includes(name);
    // In a union, a field that only some members need may well be missing.
    const isUnion = this.#place.some((choice) => choice.anyOf ?? choice.oneOf);
    return this.#objects.some(requires) && (!isUnion || this.#objects.every(requires));
  }

  field(name: string): Shape {
    return this.#inner.get(name) ?? this.#find(name, this.names.has(name));
  }

  item(index: number): Shape {
    return index < this.#tupleLength ? this.#find(`${index}`, true) : this.#find('', false);
  }

  #find(key: string, isNamed: boolean): Shape {
    let shape = isNamed ? this.#inner.get(key) : this.#rest;
    if (shape) return shape;
    // No schema names a field with this key, so it stands for all the others.
    shape = Shape.#at(this.#family, placeIn(this.#family.root, this.#place, isNamed ? key : '\0'));
    if (isNamed) this.#inner.set(key, shape);
    else this.#rest = shape;
    return shape;
  }

  /** Whether there are several objects to choose from. */
  get isUnionOfObjects(): boolean {
    return this.#objects.length > 1;
  }

  /** Leaves out the members of a union that a field such as `kind=card` rules out. */
  narrow(textOf: (name: string) => unknown): Shape {
    const isRuledOut = ({ properties = {} }: Choice) =>
      Object.entries(properties).some(([name, field]) => {
        const [words, text] = [literalsOf(field), textOf(name)];
        return words && text && words.every((word) => typeof word === 'string' && word !== text);
      });
    const left = this.#place.filter((choice) => !isRuledOut(choice));
    return left.some((choice) => choice.properties) ? Shape.#at(this.#family, left) : this;
  }
}
