import type { PartialDate } from './document.ts';

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

export function monthName({ month }: PartialDate): string | undefined {
  return month === undefined ? undefined : MONTHS[month - 1];
}

/** "March 10, 2003", or as much of it as is known. */
export function formatDate(date: PartialDate): string {
  const month = monthName(date);
  const day = month && date.day ? `${date.day},` : undefined;
  return [month, day, date.year].filter((part) => part !== undefined).join(' ');
}
