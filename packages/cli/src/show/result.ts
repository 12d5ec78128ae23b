import type { FlatDirection, ModularResult } from '@bimod/c3tu';
import type { RelaxationResult, Term } from '@bimod/lp';
import { formatExact, type Fraction } from '@bimod/rational';
import type { Witness } from '@bimod/solver';
import { listed, plural, printable, shortened, table } from './text.js';

export type Result = ModularResult | RelaxationResult;

type Values = ReadonlyMap<string, bigint | Fraction>;

function nonzero(values: Values): Values {
  const kept = new Map<string, bigint | Fraction>();
  values.forEach((value, name) => (typeof value === 'bigint' ? value : value.n) !== 0n && kept.set(name, value));
  return kept;
}

/** The fields of the JSON result: those of the library's, without zeros, and with one form for every proof. */
export function resultFields(result: Result): object {
  if ('farkas' in result) {
    const { status, farkas, ...account } = result;
    return { status, reason: 'relaxation', proof: { kind: 'farkas', terms: farkas }, ...account };
  }
  const fields = Object.entries(result).map(([key, value]) => [key, value instanceof Map ? nonzero(value) : value]);
  const best = 'best' in result && result.best ? { ...result.best, values: nonzero(result.best.values) } : undefined;
  return { status: result.status, ...Object.fromEntries(fields), best };
}

/** A fraction with a decimal beside it, for the eye. */
function numberText(value: Fraction): string {
  const rough = Number(value.valueOf().toPrecision(10));
  if (value.d === 1n || !Number.isFinite(rough) || rough === 0) return formatExact(value);
  return `${formatExact(value)} (${value.equals(String(rough).includes('e') ? 0 : String(rough)) ? '' : 'about '}${rough})`;
}

function vector(title: string, values: Values): string[] {
  const entries = [...nonzero(values)];
  const zeros = values.size - entries.length;
  if (entries.length === 0) return [`${title}: all 0`];
  return [
    `${title}${zeros > 0 ? ` (${plural(zeros, 'zero')} left out)` : ''}:`,
    ...shortened(entries, (shown) => table(shown.map(([name, value]) => [name, `= ${formatExact(value)}`]))),
  ];
}

const sideNames = (terms: Term[]): string =>
  listed([...new Set(terms.map(({ kind, name, side }) => (kind === 'bound' ? `the ${side} bound of ${name}` : name)))]);

function flatness({ kind, name, least, greatest }: FlatDirection): string {
  const [from, to] = [least, greatest].map(formatExact);
  const range = from === to ? `is always ${from}` : `only ranges from ${from} to ${to}`;
  return `flat direction: ${kind === 'bound' ? 'variable' : 'constraint'} ${printable(name)} ${range}`;
}

function standing({ bound, best }: ModularResult & { status: 'time-limit' }): string[] {
  return [
    ...(bound ? [`no solution is better than ${numberText(bound)}`] : []),
    ...(best ? [`best objective so far: ${numberText(best.objective)}`, ...vector('values', best.values)] : []),
  ];
}

function infeasibility(result: Result & { status: 'infeasible' }): string[] {
  if ('farkas' in result) return [`these contradict each other: ${sideNames(result.farkas)}`];
  const { proof, modulus, flat } = result;
  const narrow = flat ? [flatness(flat)] : [];
  if (!proof) return [`fractional points exist, but no integer one meets the congruence modulo ${modulus}`, ...narrow];
  if (proof.kind === 'farkas') return [`these contradict each other: ${sideNames(proof.terms)}`];
  return [
    `fractional points exist, but these must hold with equality, and no integers do that: ${sideNames(proof.sum)}`,
    ...narrow,
  ];
}

function refusal({ rows, columns, determinant, scales }: Witness): string[] {
  const scaled = scales ? ', once its rows are scaled to integers' : '';
  return [
    `this ${rows.length} × ${rows.length} submatrix has determinant ${determinant}${scaled}, where 2 is the most allowed:`,
    `  constraints: ${listed(rows)}`,
    `  variables: ${listed(columns)}`,
    'bimod gives no answer that it cannot prove. Use a general solver, or --relax for a bound.',
  ];
}

function details(result: Result): string[] {
  switch (result.status) {
    case 'optimal':
      return [`objective: ${numberText(result.objective)}`, ...vector('values', result.values)];
    case 'infeasible':
      return infeasibility(result);
    case 'unbounded':
      return [...vector('a feasible point', result.values), ...vector('an improving ray', result.ray)];
    case 'not-bimodular':
      return refusal(result.witness);
    case 'time-limit':
      return 'polynomial' in result ? standing(result) : [];
  }
}

export function describeResult(result: Result, problem: 'integer' | 'relaxation'): string[] {
  return [
    `status: ${result.status.replace('-', ' ')}${problem === 'relaxation' ? ' (linear relaxation)' : ''}`,
    ...details(result),
    ...(result.route.length > 0 ? [`route: ${printable(result.route.join('; '))}`] : []),
  ];
}
