// Moving a selection over the essay by keyboard. Spans count code points.
import { characters } from "./store.js";

const cache = {};

function units(granularity) {
  if (cache[granularity]) return cache[granularity];
  const spans = [];
  let start = 0;
  for (const { segment } of new Intl.Segmenter("ja", { granularity }).segment(
    characters.join(""),
  )) {
    const end = start + [...segment].length;
    if (segment.trim()) spans.push({ start, end });
    start = end;
  }
  cache[granularity] = spans;
  return spans;
}

/** The word that holds this offset, or the next one. */
export const wordAt = (offset) => units("word").find((word) => word.end > offset);

function sentenceStart(sentence) {
  return sentence && wordAt(sentence.start);
}

const MOVES = {
  ArrowRight: (span) => wordAt(span.end),
  ArrowLeft: (span) => units("word").findLast((word) => word.start < span.start),
  ArrowDown: (span) => sentenceStart(units("sentence").find((next) => next.start > span.start)),
  ArrowUp: (span) =>
    units("sentence")
      .map(sentenceStart)
      .findLast((word) => word.start < span.start),
};
const RESIZES = {
  ArrowRight: (span) => units("grapheme").find((unit) => unit.end > span.end),
  ArrowLeft: (span) =>
    units("grapheme").findLast((unit) => unit.end < span.end && unit.end > span.start),
  ArrowDown: (span) => units("word").find((unit) => unit.end > span.end),
  ArrowUp: (span) => units("word").findLast((unit) => unit.end < span.end && unit.end > span.start),
};

/** The span after an arrow key, or null for any other key. */
export function moved(span, { key, shiftKey }) {
  if (!Object.hasOwn(MOVES, key)) return null;
  if (!shiftKey) return MOVES[key](span) ?? span;
  return { start: span.start, end: (RESIZES[key](span) ?? span).end };
}
