/**
 * A page's view of stored items, which it can no longer change once it has gone.
 *
 * @param onChange Gets the members of a `storage` event.
 */
export function createStorage(items, page, onChange) {
  const getItem = (key) => items.get(key) ?? null;
  const change = (key, newValue) => {
    const oldValue = getItem(key);
    if (page.isGone || newValue === oldValue) return;
    if (newValue === null) items.delete(key);
    else items.set(key, newValue);
    onChange?.({ key, oldValue, newValue });
  };
  return {
    getItem,
    setItem: (key, value) => change(key, String(value)),
    removeItem: (key) => change(key, null),
    key: (index) => [...items.keys()][index] ?? null,
    get length() {
      return items.size;
    },
  };
}
