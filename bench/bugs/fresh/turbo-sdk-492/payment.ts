// A stand-in for x402-fetch.
export async function fetchWithPayment(url: string, init: RequestInit) {
  const response = await fetch(url, init);
  if (response.status !== 402) return response;
  return fetch(url, { ...init, headers: { 'x-payment': 'paid' } });
}
