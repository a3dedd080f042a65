import type { TemporaryViews } from '../engine';
import type { Plan, Views } from '../plan/plan';
import { mapExpressions } from '../plan/traverse';
import { viewCommand } from '../sql-parser';
import type { Uses } from './sql-text';

/** A session's temporary views. */
export class ViewRegistry implements TemporaryViews {
  #views: Views = new Map();
  readonly #spellings = new Map<string, string>();
  /** What the views that were defined in SQL use. An engine may keep such a view as text, and look its names up later. */
  readonly #definitions = new Map<string, Uses>();

  /** Never changed afterwards, so a plan can keep it. */
  get current(): Views {
    return this.#views;
  }

  names(): string[] {
    return [...this.#spellings.values()];
  }

  get(name: string): Plan | undefined {
    return this.#views.get(name.toLowerCase());
  }

  set(name: string, plan: Plan): void {
    this.#views = new Map(this.#views).set(name.toLowerCase(), plan);
    this.#spellings.set(name.toLowerCase(), name);
  }

  delete(name: string): boolean {
    this.#views = new Map([...this.#views].filter(([key]) => key !== name.toLowerCase()));
    return this.#spellings.delete(name.toLowerCase());
  }

  noteStatement(text: string, uses: () => Uses): void {
    const command = viewCommand(text);
    if (command?.verb === 'create') this.#definitions.set(command.name, uses());
    if (command?.verb === 'drop') this.#definitions.delete(command.name);
  }

  isDefinedInSql(name: string): boolean {
    return this.#definitions.has(name.toLowerCase());
  }

  /** Those of `views` that some SQL uses, by itself or through a view defined in SQL. */
  usedBy(uses: Uses, views: Views): Views {
    const given = new Map(views);
    const users = new Set([uses]);
    for (const user of users) {
      for (const [name, inner] of this.#definitions) if (user(name) && !given.has(name)) users.add(inner);
    }
    return new Map([...given].filter(([name]) => [...users].some((user) => user(name))));
  }

  /** Gives a new step's subqueries the views of this moment, so that the step may itself replace one of them. */
  bind(plan: Plan): Plan {
    if (this.#views.size === 0) return plan;
    return mapExpressions(plan, (expression) =>
      expression.kind === 'sqlExpression' ? { ...expression, views: this.#views } : expression,
    );
  }
}
