// Equation (7) sample by sample, with distances in float64.
import { madd, pair } from './lanes';
import { profileOf } from './profile';
import {
  columnU,
  columnV,
  margin,
  FLOAT32_SUM,
  originU,
  originV,
  COORDINATES,
  stride,
  STRIATION_BYTES,
  SUM,
  V_OFFSET,
} from './tile';
import { findColumns, firstColumn, firstRow, inLanes, lastColumn, lastRow, openWindow, orientWindows } from './window';

/** w = 1 − r² / radius² at a pair of points. */
export function depthAt(pointU: v128, pointV: v128, u: v128, v: v128, curvature: v128): v128 {
  const du = f64x2.sub(pointU, u);
  const dv = f64x2.sub(pointV, v);
  return f64x2.sub(pair(1), f64x2.mul(madd(du, du, f64x2.mul(dv, dv)), curvature));
}

/** Storing 1 / radius² and loading it again stops V8 from moving the division into the loops. */
const CURVATURE: usize = memory.data(8, 8);

/** Adds a striation over the open window: to the float64 sum if `isFloat64`, else to the float32 one. */
export function addDisc(centreU: f64, centreV: f64, radius: f64, amplitude: f64, isFloat64: bool): void {
  store<f64>(CURVATURE, 1 / (radius * radius));
  const u = pair(centreU);
  const v = pair(centreV);
  const curvature = v128.load64_splat(CURVATURE);
  const height = inLanes(amplitude);
  for (let i = firstRow, end = lastRow; i <= end; i++) {
    inline.always(findColumns(i, 1));
    if (lastColumn < firstColumn) continue;
    let at = (<usize>(i * stride + firstColumn)) << 3;
    const last = (<usize>(i * stride + lastColumn)) << 3;
    do {
      const w = inline.always(
        depthAt(v128.load(COORDINATES + at), v128.load(COORDINATES + V_OFFSET + at), u, v, curvature),
      );
      const value = f64x2.mul(inline.always(profileOf(w, isFloat64)), height);
      if (isFloat64) {
        v128.store(SUM + at, f64x2.add(v128.load(SUM + at), value));
      } else {
        const sum = FLOAT32_SUM + (at >> 1);
        v128.store64_lane(sum, f32x4.add(v128.load64_zero(sum), f32x4.demote_f64x2_zero(value)), 0);
      }
      at += 16;
    } while (at <= last);
  }
}

export function addFloat64Density(list: usize, count: usize): void {
  orientWindows(columnU, columnV);
  for (let at = list; at < list + count * STRIATION_BYTES; at += STRIATION_BYTES) {
    const u = load<f64>(at) - originU;
    const v = load<f64>(at, 8) - originV;
    const radius = load<f64>(at, 16);
    if (openWindow(u, v, radius + margin, radius + margin))
      inline.always(addDisc(u, v, radius, load<f64>(at, 24), true));
  }
}
