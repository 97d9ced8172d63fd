import './build/browser.ts';
import './build/licenses.ts';
import './build/node.ts';
import './build/theme.ts';
import './build/types.ts';
