/** The keywords that open each section, in the CPLEX, Gurobi and GLPK dialects. A longer one precedes its prefix. */
const KEYWORDS = {
  min: 'minimi[sz]e|minimum|min',
  max: 'maximi[sz]e|maximum|max',
  constraints: 'subject\\s+to|such\\s+that|s\\.t\\.?|st\\.?',
  lazy: 'lazy[ \\t]+constraints',
  cuts: 'user[ \\t]+cuts',
  bounds: 'bounds?',
  'general constraints': 'general[ \\t]+constraints?|gencons(?:trs)?|g\\.c\\.',
  general: 'generals?|gen|integers?|int',
  binary: 'binary|binaries|bin',
  'semi-continuous variables': 'semi-continuous|semicontinuous|semi-integers?|semis?',
  'SOS constraints': 'sos[12]?',
  'piecewise-linear functions': 'pwlobj|pwl',
  scenarios: 'scenario',
  end: 'end',
};

export type Section = keyof typeof KEYWORDS;

export interface Heading {
  readonly section: Section;
  /** The offset after the keyword. */
  readonly end: number;
}

let pattern: RegExp | undefined;

/** The keyword that stands at an offset, if one does. */
export function headingAt(text: string, offset: number): Heading | undefined {
  pattern ??= new RegExp(`(?:(${Object.values(KEYWORDS).join(')|(')}))(?![^\\s\\\\:])`, 'iy');
  pattern.lastIndex = offset;
  const match = pattern.exec(text);
  if (!match) return undefined;
  const sections = Object.keys(KEYWORDS) as Section[];
  return { section: sections[match.indexOf(match[0], 1) - 1], end: offset + match[0].length };
}
