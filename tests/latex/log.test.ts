import { expect, it } from 'vitest';
import { cutOffPages, firstError } from '../../src/host/tex/log.ts';

it.each(['./a.tex', 'C:/Users/A B/a.tex'])('finds the cause of an error in %s', (file) =>
  expect(firstError(`(${file}\r\n${file}:7: Undefined control sequence.\r\nl.7 \\oops\r\n`)).toEqual({
    file,
    line: 7,
    message: 'Undefined control sequence',
    context: '\\oops',
  }),
);

it('counts the pages up to what is cut off, and passes over what stays in the margin', () => {
  const log = String.raw`[1{pdftex.map}] [2

]
Overfull \hbox (3.0pt too wide) in paragraph at lines 1--2
\T1/lmr/m/n/10 as in [7] and [8]

[1 <a.png>]
LaTeX Warning: Float too large for page by 90.5pt on input line 9.
[2] [3]
Overfull \vbox (600.0pt too high) has occurred while \output is active []`;
  expect(cutOffPages(log)).toEqual([4, 6]);
});
