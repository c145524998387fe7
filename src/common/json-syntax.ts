import { describePlace } from './excerpt.js';

const PROBLEMS: Record<string, string> = {
  InvalidSymbol: 'this is not a JSON value; text needs double quotes',
  PropertyNameExpected: 'a property name in double quotes is expected; is there a comma too many?',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is expected',
  CommaExpected: 'a comma is expected before this',
  CloseBraceExpected: 'a closing } is expected; is the file cut short?',
  CloseBracketExpected: 'a closing ] is expected; is the file cut short?',
  EndOfFileExpected: 'the file should end here',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfComment: 'this comment is not closed',
  UnexpectedEndOfString: 'this string is not closed',
  InvalidEscapeCharacter: 'this string has an unknown escape; write a backslash as \\\\',
  InvalidCharacter: 'this string holds a control character, which must be escaped',
};

/** The first syntax error with its place, which `JSON.parse` does not always give. */
export async function findJsonError(text: string, file: string, lenient: boolean): Promise<string | undefined> {
  const { visit, printParseErrorCode } = await import('jsonc-parser');
  let found: string | undefined;
  const onError = (code: number, offset: number): never => {
    const problem = PROBLEMS[printParseErrorCode(code)] ?? 'this value is malformed';
    found = describePlace(file, text, offset, `invalid JSON: ${problem}`);
    throw new SyntaxError(found);
  };
  try {
    visit(text, { onError }, { disallowComments: !lenient, allowTrailingComma: lenient });
    return undefined;
  } catch {
    return found ?? `${file}: invalid JSON: it is nested too deeply`;
  }
}
