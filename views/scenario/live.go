package scenario

import (
	"context"
	"errors"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/core"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// quietTimeout bounds work that nobody asked for. The same analysis from the menu has no such bound.
const quietTimeout = 10 * time.Second

// quietly makes the job of an analysis for the column beside the drawing. If that has no answer, failed is told why.
func (s *sketcher) quietly(title string, failed func(why string), work func(context.Context) (func(), error)) host.Job {
	rules := s.file.Source().Text().Name
	return host.Job{
		Title: title, Quiet: true, Failed: func(err error) { failed(whyUnanswered(err, rules)) },
		Work: func(ctx context.Context) (func(), error) {
			ctx, cancel := context.WithTimeout(ctx, quietTimeout)
			defer cancel()
			return work(ctx)
		},
	}
}

func whyUnanswered(err error, rules string) string {
	if stopped, ok := errors.AsType[*core.Stopped](err); ok && stopped.Reason == core.Interrupted {
		return "Stopped."
	} else if ok {
		return "This takes long. Ask for it from the Scenario menu."
	}
	if faults, ok := errors.AsType[core.Diagnostics](err); ok && faults[0].File != rules {
		return "The model has a fault: " + reason(err)
	}
	return "No answer yet: " + reason(err)
}

func small() *widget.Label {
	return &widget.Label{Wrapping: fyne.TextWrapWord, SizeName: theme.SizeNameCaptionText}
}

func fill(label *widget.Label, text string) {
	parts.SetText(label, text)
	parts.SetVisible(label, text != "")
}

// reflow lays the column out twice, since what wraps knows its height only once it has its width.
func (s *sketcher) reflow() {
	s.column.Content.Refresh()
	s.column.Content.Refresh()
	s.column.Refresh()
}
