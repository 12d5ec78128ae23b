/** A column counts as dependent when this share of its length, or less, lies outside the span of the others. */
const DEPENDENT = 1e-14;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Adds `factor · addend` to the first `length` entries of `target`. */
export function addScaled(target: Float64Array, factor: number, addend: Float64Array, length = target.length): void {
  for (let i = 0; i < length; i++) target[i] += factor * addend[i];
}

/** A = Q · R in doubles, for a matrix whose columns come and go. It only guides a search, and proves nothing. */
export class Factorization {
  /** The columns of Q and of R. */
  private readonly q: Float64Array[] = [];
  private readonly r: Float64Array[] = [];

  /** Adds a last column, unless it depends on the others. Gram–Schmidt runs twice, which keeps Q orthogonal. */
  append(column: Float64Array): boolean {
    const { q } = this;
    const rest = column.slice();
    const parts = new Float64Array(q.length + 1);
    for (let pass = 0; pass < 2; pass++) {
      for (let j = 0; j < q.length; j++) {
        const part = dot(q[j], rest);
        parts[j] += part;
        addScaled(rest, -part, q[j]);
      }
    }
    const length = Math.sqrt(dot(rest, rest));
    if (!(length > DEPENDENT * Math.sqrt(dot(column, column)))) return false;
    parts[q.length] = length;
    for (let i = 0; i < rest.length; i++) rest[i] /= length;
    q.push(rest);
    this.r.push(parts);
    return true;
  }

  /** Takes a column out, and makes R triangular again by Givens rotations. */
  remove(position: number): void {
    const { q, r } = this;
    r.splice(position, 1);
    for (let j = position; j < r.length; j++) {
      const length = Math.hypot(r[j][j], r[j][j + 1]);
      const cos = r[j][j] / length;
      const sin = r[j][j + 1] / length;
      for (let k = j; k < r.length; k++) rotate(r[k], j, r[k], j + 1, cos, sin);
      const [left, right] = [q[j], q[j + 1]];
      for (let i = 0; i < left.length; i++) rotate(left, i, right, i, cos, sin);
    }
    q.pop();
  }

  /** The combination of the columns that comes nearest to the first unit vector. */
  nearestToFirstUnit(): Float64Array {
    return this.backSubstitute(Float64Array.from(this.q, (column) => column[0]));
  }

  /** Solves AᵀA · y = side. */
  solveNormal(side: readonly number[]): Float64Array {
    const y = new Float64Array(side.length);
    this.r.forEach((column, j) => (y[j] = (side[j] - dot(y.subarray(0, j), column)) / column[j]));
    return this.backSubstitute(y);
  }

  private backSubstitute(y: Float64Array): Float64Array {
    for (let j = y.length - 1; j >= 0; j--) {
      y[j] /= this.r[j][j];
      addScaled(y, -y[j], this.r[j], j);
    }
    return y;
  }
}

function rotate(a: Float64Array, i: number, b: Float64Array, j: number, cos: number, sin: number): void {
  const first = a[i];
  a[i] = cos * first + sin * b[j];
  b[j] = cos * b[j] - sin * first;
}
