/* global expect, jest, test */
function* numbers() {
  yield* [1, 2];
}

test('spies on an iterator', () => {
  const source = numbers();
  for (const key of ['next', 'return']) jest.spyOn(source, key);
  for (const item of source) if (item) break;
  expect(source.next).toHaveBeenCalledTimes(1);
  expect(source.return).toHaveBeenCalledTimes(1);
});

test('a generator that a mock has read', () => {
  const [save, source] = [jest.fn((items) => [...items]), numbers()];
  save(source);
  expect(save).toHaveBeenCalledWith(source);
});
