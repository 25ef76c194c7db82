// The cover of a bubble that gives b, at a point of the chart.
import { Bubble, MAX_CAP, Section, SECTION_BYTES, writeSection } from './bubble-section';
import { BASE_RAMP } from './constants';
import { coverAt } from './walls';

/** A cross-section of a trunk and four branches. */
const EXACT: usize = memory.data(5 * 32, 16);

export function bubbleCover(bubble: Bubble, x: f64, y: f64, perWall: f64): f64 {
  const offset = x - bubble.east - bubble.lean * (y - bubble.originY);
  if (abs(offset) > bubble.reach || y > bubble.top || y < bubble.base - BASE_RAMP) return 0;
  let outside: f64 = 1;
  for (let at = EXACT, end = writeSection(bubble, y, EXACT); at < end; at += SECTION_BYTES) {
    const section = changetype<Section>(at);
    const across = (offset - section.middle) * section.perHalfWidth;
    const squared = across * across + section.cap;
    if (section.fade > 0 && squared < 4) outside *= 1 - section.fade * inline.always(coverAt(squared, perWall));
  }
  return 1 - outside;
}

/** How far from its axis a bubble has any cover at a height: to the east for a side of 1, and to the west for −1. */
export function bubbleExtent(record: usize, y: f64, wall: f64, side: f64): f64 {
  const bubble = changetype<Bubble>(record);
  let extent = -Infinity;
  for (let at = EXACT, end = writeSection(bubble, y, EXACT); at < end; at += SECTION_BYTES) {
    const section = changetype<Section>(at);
    if (section.fade === 0 || section.cap > MAX_CAP * MAX_CAP) continue;
    extent = max(extent, side * section.middle + (1 + wall) / section.perHalfWidth);
  }
  return extent;
}
