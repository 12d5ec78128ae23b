import { instance } from '@viz-js/viz';

/** Starts Graphviz, and returns a function that draws a DOT text. */
export async function svgRenderer(): Promise<(dot: string) => string> {
  const viz = await instance();
  return (dot) => viz.renderString(dot, { format: 'svg' });
}
