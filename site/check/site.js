// Tries the built site in one Chromium.
import './reference.check.js';
import './search.check.js';
import './copy.check.js';
import './playground.check.js';
import './layout.check.js';
