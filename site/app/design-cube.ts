import type { Factor } from '../../core/library/present/words.ts';
import { cubeMarkup, FIRST_VIEW } from '../plots/cube.ts';
import type { Stack } from '../plots/replicates.ts';

const RADIANS_PER_PIXEL = 0.01;
const KEY_MOVES: Readonly<Partial<Record<string, [number, number]>>> = {
  ArrowLeft: [-12, 0],
  ArrowRight: [12, 0],
  ArrowUp: [0, -12],
  ArrowDown: [0, 12],
};

/** Lets the static picture of a cube be turned by dragging or with the arrow keys. */
export class DesignCube extends HTMLElement {
  readonly #stacks = JSON.parse(this.dataset.stacks ?? '[]') as Stack[];
  #view = FIRST_VIEW;
  #factors: readonly Factor[] | undefined;

  /** Gives the edges the user's names and ranges. */
  label(factors: readonly Factor[]): void {
    this.#factors = factors;
    this.#draw();
  }

  #draw(): void {
    this.children[0].innerHTML = cubeMarkup(this.#stacks, this.#view, this.#factors);
  }

  connectedCallback(): void {
    let last: PointerEvent;
    const move = (right: number, down: number): void => {
      const tilt = Math.max(
        -Math.PI / 2,
        Math.min(Math.PI / 2, this.#view.tilt + down * RADIANS_PER_PIXEL),
      );
      this.#view = { turn: this.#view.turn + right * RADIANS_PER_PIXEL, tilt };
      this.#draw();
    };

    this.tabIndex = 0;
    this.addEventListener('keydown', (event) => {
      const step = KEY_MOVES[event.key];
      if (!step || event.altKey || event.metaKey) return;
      event.preventDefault();
      move(...step);
    });
    this.addEventListener('pointerdown', (event) => {
      this.setPointerCapture(event.pointerId);
      last = event;
    });
    this.addEventListener('pointermove', (event) => {
      if (!this.hasPointerCapture(event.pointerId)) return;
      move(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    });
  }
}

customElements.define('design-cube', DesignCube);
