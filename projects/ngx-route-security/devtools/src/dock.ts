import { element } from './dom';

/** In percent of the window's height. */
const HEIGHT = { initial: 45, min: 15, max: 90, step: 5 };
const STEPS: Readonly<Record<string, number>> = { ArrowUp: 1, ArrowDown: -1 };

/**
 * Gives the panel an upper edge that can be moved, and wraps it in a block of its height. That block
 * lengthens the page, whose end can so be scrolled clear of the panel.
 */
export function dock(panel: HTMLElement): HTMLElement {
  const room = element('div', { class: 'room' }, panel);
  const edge = element('div', {
    class: 'edge',
    role: 'separator',
    tabindex: '0',
    'aria-label': 'Height of the panel',
    'aria-valuemin': `${HEIGHT.min}`,
    'aria-valuemax': `${HEIGHT.max}`,
  });
  const resize = (wanted: number) => {
    const height = Math.round(Math.min(HEIGHT.max, Math.max(HEIGHT.min, wanted)));
    edge.setAttribute('aria-valuenow', `${height}`);
    room.style.setProperty('--height', `${height}vh`);
  };
  edge.addEventListener('pointerdown', (event) => {
    event.preventDefault();
    edge.setPointerCapture(event.pointerId);
  });
  edge.addEventListener('pointermove', ({ pointerId, clientY }) => {
    if (edge.hasPointerCapture(pointerId)) resize(100 - (100 * clientY) / innerHeight);
  });
  edge.addEventListener('keydown', (event) => {
    const steps = STEPS[event.key];
    if (!steps) return;
    event.preventDefault();
    resize(Number(edge.getAttribute('aria-valuenow')) + steps * HEIGHT.step);
  });
  resize(HEIGHT.initial);
  panel.append(edge);
  return room;
}
