import type { PartialDate } from '../document/document.ts';

/** In UTC, and from SOURCE_DATE_EPOCH if that is set, so that builds can be reproduced. */
export function today(): Required<PartialDate> {
  const epoch = process.env.SOURCE_DATE_EPOCH?.trim() ?? '';
  const date = /^\d{1,12}$/.test(epoch) ? new Date(Number(epoch) * 1000) : new Date();
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}
