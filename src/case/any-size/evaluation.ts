import type { Span } from '../../base/diagnostic.js'
import type { Expression } from '../../language/syntax.js'
import { Faults } from './faults.js'
import { forSome, quantify } from './quantifiers.js'
import { referenceValue } from './references.js'
import type { Row } from './row.js'
import type { Domain, ScopedCondition } from './row-machine.js'
import { entering, type Setting } from './setting.js'
import type { Value } from './values.js'
import type { WordSet } from './word-sets.js'

/** The meaning of expressions in all words at once. It follows the interpreter's order, and so has its faults. */
export class RowEvaluation {
  readonly faults: Faults

  constructor(readonly row: Row) {
    this.faults = new Faults(row.sets)
  }

  /** The same value, which is a fault outside the type. */
  checked(domain: Domain, value: Value, at: Span): Value {
    this.faults.add(this.row.sets.not(this.row.contains(domain, value, at)))
    return value
  }

  holds(expression: Expression, setting: Setting): WordSet {
    return this.row.truth(this.value(expression, setting))
  }

  /** That a condition holds of every instance of its component. */
  holdsOfAll({ condition, scope }: ScopedCondition, outer: Setting, args: readonly Value[] = []): WordSet {
    const domain = scope.indices.at(args.length)
    if (!domain) return this.holds(condition, entering(outer, scope, [], args))
    const { sets } = this.row
    return sets.not(
      forSome(this, domain, (value) => sets.not(this.holdsOfAll({ condition, scope }, outer, [...args, value]))),
    )
  }

  value(expression: Expression, setting: Setting): Value {
    const { row } = this
    const { sets } = row
    const { at } = expression
    const of = (part: Expression): Value => this.value(part, setting)
    switch (expression.kind) {
      case 'number':
      case 'boolean':
        return row.constant(Number(expression.value))
      case 'wildcard':
        throw new Error('the checker let `_` stand for a value')
      case 'reference':
        return referenceValue(this, expression, setting)
      case 'not':
        return row.fromTruth(sets.not(this.holds(expression.operand, setting)))
      case 'negate':
        return row.calculate(row.constant(0), '-', of(expression.operand), at)
      case 'logic': {
        const { operator, operands } = expression
        const decides = operands.map((operand, i) => () => {
          const holds = this.holds(operand, setting)
          return operator === 'and' || (operator === 'implies' && i < operands.length - 1) ? sets.not(holds) : holds
        })
        return row.fromTruth(operator === 'and' ? sets.not(this.faults.any(decides)) : this.faults.any(decides))
      }
      case 'comparison':
        return row.fromTruth(row.compare(of(expression.left), expression.operator, of(expression.right), at))
      case 'membership': {
        const value = of(expression.value)
        return row.fromTruth(sets.or(...expression.options.map((option) => row.compare(value, '==', of(option), at))))
      }
      case 'arithmetic':
        return expression.rest.reduce((left, { operator, operatorAt, operand }) => {
          const right = of(operand)
          if (operator === '/' || operator === '%') this.faults.add(row.compare(right, '==', row.constant(0), at))
          return row.calculate(left, operator, right, operatorAt)
        }, of(expression.first))
      case 'conditional': {
        let open = sets.all
        const parts = [...expression.branches, { condition: undefined, value: expression.otherwise }].flatMap(
          ({ condition, value }) => {
            const taken = condition
              ? sets.and(
                  open,
                  this.faults.under(open, () => this.holds(condition, setting)),
                )
              : open
            open = sets.without(open, taken)
            return row.within(
              taken,
              this.faults.under(taken, () => of(value)),
            )
          },
        )
        return row.joined(parts)
      }
      case 'quantifier':
        return quantify(this, expression, setting)
    }
  }
}
