export interface Edit {
  start: number;
  end: number;
  text: string;
}

export const insertion = (position: number, text: string): Edit => ({ start: position, end: position, text });

const inOrder = (edits: readonly Edit[]): Edit[] => edits.toSorted((a, b) => a.start - b.start || a.end - b.end);

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of inOrder(edits)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/**
 * A text with some edits applied. It maps a position in the new text, such as that of a compile error, back to the old.
 */
export class EditedText {
  readonly text: string;
  private readonly placed: { edit: Edit; start: number; end: number }[];

  constructor(original: string, edits: readonly Edit[]) {
    let shift = 0;
    this.text = applyEdits(original, edits);
    this.placed = inOrder(edits).map((edit) => {
      const start = edit.start + shift;
      shift += edit.text.length - (edit.end - edit.start);
      return { edit, start, end: start + edit.text.length };
    });
  }

  editsBetween(from: number, to: number): Edit[] {
    return this.placed.filter(({ start, end }) => start < to && from < end).map(({ edit }) => edit);
  }

  positionBefore(position: number): number {
    const last = this.placed.findLast(({ start }) => start <= position);
    return !last ? position : position < last.end ? last.edit.start : last.edit.end + position - last.end;
  }
}
