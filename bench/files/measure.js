// Runs one job in this process, and prints what it took.
import { jobs } from './jobs.js';

const [job, path] = process.argv.slice(2);
const start = performance.now();
const checksum = await jobs[job](path);
const seconds = (performance.now() - start) / 1000;
const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
console.log(JSON.stringify({ checksum, seconds, megabytes }));
