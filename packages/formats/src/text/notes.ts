import { asciiEscaped } from '../errors.js';
import { isLineEnd, type Source } from './source.js';

/** A comment such as `\ bimod: ["variable","x_1","x 1"]`, which holds what a format has no place for. */
export interface Note {
  readonly at: number;
  readonly words: string[];
}

const MARK = ' bimod: ';
/** Some readers choke on long lines, so a long note goes on in further comments that open with this. */
const CONTINUATION = ' bimod+ ';
const WIDTH = 70;

export function writeNote(comment: string, words: readonly string[]): string {
  const json = asciiEscaped(JSON.stringify(words), /[^!-~]/g);
  const pieces = json.match(new RegExp(`.{1,${WIDTH}}`, 'g')) ?? [];
  return comment + MARK + pieces.join(`\n${comment}${CONTINUATION}`);
}

/** The notes of a file, in order. A comment that only looks like one stays a comment. */
export function readNotes(source: Source, comment: string): Note[] {
  const { text } = source;
  const notes: Note[] = [];
  const more = new RegExp(`\\s+\\${comment}${CONTINUATION.replace('+', '\\+')}(.*)`, 'y');
  for (let at = text.indexOf(comment + MARK); at >= 0; at = text.indexOf(comment + MARK, at + 1)) {
    source.run.tick(200);
    if (at > 0 && !isLineEnd(text.charCodeAt(at - 1))) continue;
    more.lastIndex = source.lineEnd(at);
    let json = text.slice(at + comment.length + MARK.length, more.lastIndex).trim();
    for (let match; (match = more.exec(text));) json += match[1].trim();
    const words = parseWords(json);
    if (words) notes.push({ at, words });
  }
  return notes;
}

function parseWords(json: string): string[] | undefined {
  try {
    const words: unknown = JSON.parse(json);
    return Array.isArray(words) && words.every((word) => typeof word === 'string') ? words : undefined;
  } catch {
    return undefined;
  }
}
