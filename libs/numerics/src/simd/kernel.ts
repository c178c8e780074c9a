import { instantiate, type Memory, sharedMemory } from '../webassembly.js';

type PlaneRoutine = (
  rows: number,
  columns: number,
  image: number,
  down: number,
  across: number,
) => void;

type Pass = (from: number, to: number, done: number, left: number, roots: number) => void;

/** What `libs/numerics/kernel/signals` exports. Pointers and strides are in bytes. */
export interface SignalKernel {
  workspaceStart(): number;
  dot(count: number, a: number, b: number): number;
  combine(count: number, result: number, alpha: number, a: number, beta: number, b: number): void;
  multiply(count: number, result: number, a: number, b: number): void;
  multiplyComplex(count: number, result: number, a: number, b: number, adjoint: boolean): void;
  clear(count: number, result: number): void;
  grid(
    count: number,
    points: number,
    values: number,
    cells: number,
    stride: number,
    plane: number,
    table: number,
    adjoint: boolean,
  ): void;
  relaxAndShrink(
    count: number,
    planes: number,
    t: number,
    s: number,
    kept: number,
    relaxation: number,
    threshold: number,
  ): void;
  orders(
    count: number,
    d: number,
    vectors: number,
    singles: number,
    pairs: number,
    all: number,
  ): void;
  orderSlopes(
    count: number,
    result: number,
    weights: number,
    t: number,
    singles: number,
    all: number,
    a: number,
    b: number,
    c: number,
  ): void;
  pick(count: number, result: number, entries: number, places: number): void;
  tally(count: number, totals: number, entries: number, places: number): void;
  readonly differences: PlaneRoutine;
  readonly differencesAdjoint: PlaneRoutine;
  gather(
    this: void,
    block: number,
    length: number,
    shift: number,
    lanes: number,
    real: number,
    imaginary: number,
    step: number,
    spacing: number,
  ): void;
  scatter(
    this: void,
    block: number,
    length: number,
    shift: number,
    lanes: number,
    real: number,
    imaginary: number,
    step: number,
    spacing: number,
    scale: number,
  ): void;
  readonly radix2Pass: Pass;
  readonly radix3Pass: Pass;
  readonly radix4Pass: Pass;
  readonly radix5Pass: Pass;
  oddPass(from: number, to: number, done: number, left: number, roots: number, radix: number): void;
  multiplyBlock(block: number, length: number, factors: number, swap: boolean): void;
  weighAndSwap(block: number, length: number, weights: number): void;
}

let loaded: { kernel: SignalKernel; memory: Memory } | undefined;

/** This thread's instance. */
export function signalKernel(): { kernel: SignalKernel; memory: Memory } {
  if (!loaded) {
    const memory = sharedMemory();
    loaded = { kernel: instantiate('signals', memory) as SignalKernel, memory };
  }
  return loaded;
}
