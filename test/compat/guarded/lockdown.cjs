// SES inspects and freezes every built-in of the language.
/* global lockdown */
require('ses');

lockdown();
console.log([...new Set([1]).keys()]);
