// https://github.com/ardriveapp/turbo-sdk/pull/492
// After a 402 a payment wrapper sends the request again, with the stream that it has sent.
import assert from 'node:assert/strict';
import { flakyServer } from '../../built-on/servers.ts';
import { fetchWithPayment } from './payment.ts';

const url = await flakyServer(402);
const signed = new Blob(['data item']).stream();
const body = signed;
const response = await fetchWithPayment(url, { method: 'POST', body, duplex: 'half' });
assert.equal(response.status, 200);
