import { InputError } from '@bimod/control';
import { type Rational, rational } from './rational.js';

/** A part of a saved result, which may be anything. Its methods say where it is not what it should be. */
export class Saved {
  constructor(
    private readonly value: unknown,
    private readonly file: string,
    private readonly path = '',
  ) {}

  get isPresent(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  field(key: string): Saved {
    const members = this.members();
    const value = Object.hasOwn(members, key) ? members[key] : undefined;
    return new Saved(value, this.file, this.path ? `${this.path}.${key}` : key);
  }

  keys(): string[] {
    return Object.keys(this.members());
  }

  items(): Saved[] {
    if (!Array.isArray(this.value)) this.expected('a list');
    return this.value.map((item, k) => new Saved(item, this.file, `${this.path}[${k}]`));
  }

  text(): string {
    return typeof this.value === 'string' ? this.value : this.expected('a string');
  }

  oneOf<Choice extends string | number>(...choices: Choice[]): Choice {
    return choices.find((choice) => choice === this.value) ?? this.expected(choices.join(' or '));
  }

  number(): Rational {
    const text = Number.isSafeInteger(this.value) ? String(this.value) : this.value;
    const match = typeof text === 'string' && /^(-?\d+)(?:\/(0*[1-9]\d*))?$/.exec(text);
    return match ? rational(BigInt(match[1]), BigInt(match[2] ?? 1)) : this.expected('a number such as "12" or "-7/2"');
  }

  private members(): Record<string, unknown> {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) this.expected('an object');
    return value as Record<string, unknown>;
  }

  private expected(what: string): never {
    throw new InputError(`${this.file}: this is not a result that bimod reads: ${this.path || 'it'} must be ${what}`);
  }
}
