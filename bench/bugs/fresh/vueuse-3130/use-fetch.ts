// A stand-in for the library.
export function useFetch(url: string) {
  const hooks: ((response: Response) => unknown)[] = [];
  const state = {
    data: undefined as unknown,
    onFetchResponse: (hook: (typeof hooks)[0]) => hooks.push(hook),
  };
  void fetch(url).then(async (response) => {
    state.data = await response.json();
    await Promise.all(hooks.map((hook) => hook(response)));
  });
  return state;
}
