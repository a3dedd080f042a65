import type { TemporaryViews } from '../engine';
import type { Plan, Views } from '../plan/plan';
import { mapExpressions } from '../plan/traverse';
import { viewCommand, viewsNamedIn } from './sql-text';

/** A session's temporary views. */
export class ViewRegistry implements TemporaryViews {
  #views: Views = new Map();
  readonly #spellings = new Map<string, string>();
  /** The statements that defined views in SQL. An engine may keep such a view as text, and look its names up later. */
  readonly #definitions = new Map<string, string>();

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

  noteStatement(text: string): void {
    const command = viewCommand(text);
    if (command?.verb === 'create') this.#definitions.set(command.name, text);
    if (command?.verb === 'drop') this.#definitions.delete(command.name);
  }

  isDefinedInSql(name: string): boolean {
    return this.#definitions.has(name.toLowerCase());
  }

  /** Those of `views` that the text may use, by itself or through a view defined in SQL. */
  usedBy(text: string, views: Views = this.#views): Views {
    const texts = new Set([text]);
    for (const known of texts)
      for (const definition of viewsNamedIn(known, this.#definitions).values()) texts.add(definition);
    return viewsNamedIn([...texts].join('\n'), views);
  }

  /** Gives a new step's subqueries the views of this moment, so that the step may itself replace one of them. */
  bind(plan: Plan): Plan {
    if (this.#views.size === 0) return plan;
    return mapExpressions(plan, (expression) =>
      expression.kind === 'sqlExpression' && /\b(from|table)\b/i.test(expression.text)
        ? { ...expression, views: this.usedBy(expression.text) }
        : expression,
    );
  }
}
