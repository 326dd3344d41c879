package window

import (
	"context"

	"mayhap/core"
	"mayhap/editor"
)

// atCaret asks something of the present text at the caret. The answer is dropped if either has moved on by then.
func (t *tab) atCaret(ask func(document *core.Document, offset int) (answer func())) {
	source, offset := t.Source(), t.editor.Offset()
	t.completing.Start(t.w, t.quietJob(func(ctx context.Context) (func(), error) {
		document, err := source.Document(ctx)
		if err != nil {
			return nil, err
		}
		answer := ask(document, offset)
		return func() {
			if t.editor.Offset() == offset {
				answer()
			}
		}, nil
	}))
}

func (t *tab) complete(asked bool) {
	t.atCaret(func(document *core.Document, offset int) func() {
		start, found := document.Completions(offset)
		completions := make([]editor.Completion, len(found))
		for i, c := range found {
			completions[i] = editor.Completion{Text: c.Text, Detail: c.Kind}
		}
		return func() {
			if asked && len(completions) == 0 {
				t.w.SetStatus("No known name begins like that.")
			}
			t.editor.Offer(start, completions, asked)
		}
	})
}

func (t *tab) goToDefinition() {
	t.atCaret(func(document *core.Document, offset int) func() {
		file, span, ok := document.Origin(offset)
		if !ok {
			return func() { t.w.SetStatus("There is no declared name at the caret.") }
		}
		if file != document.File() {
			return func() { t.w.showPlace(file.Name, span) }
		}
		return func() { t.editor.Select(span) }
	})
}
