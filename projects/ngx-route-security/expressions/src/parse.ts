import jsep from 'jsep';

export const MAX_LENGTH = 2000;
const MAX_DEPTH = 32;

/** A fault at an offset in the expression. */
export class ExpressionError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export type Node = jsep.Expression & { offset?: number };

/** The part of jsep's parser class that is used here. Its typings leave the class out. */
interface BaseParser {
  index: number;
  parse(): Node;
  gobbleSpaces(): void;
  gobbleToken(): Node | false | undefined;
  gobbleBinaryOp(): string | false;
}

const OPERATORS = ['&&', '||', '==', '!='];
const SYMBOLS: Record<string, string> = { and: '&& ', or: '||', not: '!  ' };
const STRING_WORD_OR_SPACE =
  /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|(?<![\w$.])(and|or|not)(?![\w$])|\s/gis;

/** A subclass rather than jsep's hooks and operator tables, which the whole app shares. */
class Parser extends (jsep as unknown as { Jsep: new (source: string) => BaseParser }).Jsep {
  private depth = 0;

  override gobbleToken(): Node | false | undefined {
    this.gobbleSpaces();
    const offset = this.index;
    if (++this.depth > MAX_DEPTH) {
      throw new ExpressionError(`nested deeper than ${MAX_DEPTH} levels`, offset);
    }
    const node = super.gobbleToken();
    this.depth--;
    if (node) node.offset ??= offset;
    return node;
  }

  override gobbleBinaryOp(): string | false {
    const operator = super.gobbleBinaryOp();
    if (operator && !OPERATORS.includes(operator)) {
      throw new ExpressionError(`unknown operator "${operator}"`, this.index - operator.length);
    }
    return operator;
  }
}

/** @throws ExpressionError */
export function parse(source: string): Node {
  // Each symbol is as long as its word, so offsets stay true. Any space becomes a plain one, or
  // jsep would take a no-break space for part of a name.
  const symbolic = source.replace(STRING_WORD_OR_SPACE, (text) =>
    text.trim() ? (SYMBOLS[text.toLowerCase()] ?? text) : ' ',
  );
  try {
    return new Parser(symbolic).parse();
  } catch (error) {
    if (error instanceof ExpressionError) throw error;
    // jsep's own errors keep the text and the offset apart.
    const { description = 'not an expression', index = 0 } = error as {
      description?: string;
      index?: number;
    };
    throw new ExpressionError(description.trim(), index);
  }
}
