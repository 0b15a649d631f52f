// The derivations by hand of one grammar, one for each goal, in a form that can be stored.
import type { HandMove } from "../protocol";

const MOST_DERIVATIONS = 12;

export interface Begun {
  goal?: string;
  /** Also those that an edit has ruled out, until the next move, since it may be undone. */
  moves: HandMove[];
}

/** Puts the derivation towards this goal first, and begins it if there is none. */
export function withGoalFirst(all: Begun[], goal: string | undefined): Begun[] {
  const first = all.find((own) => own.goal === goal) ?? { goal, moves: [] };
  const others = all.filter((own) => own !== first && own.moves.length > 0);
  return [first, ...others].slice(0, MOST_DERIVATIONS);
}

/** What is sound in a stored value. Of damaged moves, those before the damage stay. */
export function readBegun(stored: unknown): Begun[] {
  return listOf(stored)
    .slice(0, MOST_DERIVATIONS)
    .flatMap((each): Begun[] => {
      const { goal, moves } = fieldsOf(each);
      const all = listOf(moves);
      const damage = all.findIndex((move) => !isMove(move));
      const sound = all.slice(0, damage < 0 ? undefined : damage).filter(isMove);
      const hasGoal = goal === undefined || typeof goal === "string";
      return hasGoal && sound.length > 0 ? [{ goal, moves: sound }] : [];
    });
}

export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" ? { ...value } : {};
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function isMove(value: unknown): value is HandMove {
  const { rule, at } = fieldsOf(value);
  const isPosition = typeof at === "number" && at === at >>> 0;
  return isPosition && (rule === null || typeof rule === "string");
}
