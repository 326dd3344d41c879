package help

import (
	"fmt"
	"io/fs"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/parts"
)

// pageOverlap is the share of the text in view that is still in view after reading on.
const pageOverlap = 0.2

// Lesson shows one page in a narrow column, a section at a time, to a reader who is typing elsewhere.
type Lesson struct {
	// Content is what to put in a window.
	Content fyne.CanvasObject
	// OnPressed, if set, is called after a press of Back or Next, which takes the keyboard from where it was.
	OnPressed func()

	typesetter
	steps      [][]block
	shown      int
	body       *fyne.Container
	scroll     *container.Scroll
	count      *widget.Label
	back, next *widget.Button
}

// NewLesson reads a page of the manual. Its links are given to follow, and its Close button calls closed.
func NewLesson(manual fs.FS, file string, follow func(link string), closed func()) *Lesson {
	l := &Lesson{body: parts.Column(), count: widget.NewLabel("")}
	l.typesetter = typesetter{manual: manual, follow: follow, isNarrow: true}
	data, _ := fs.ReadFile(manual, file) // a page that is missing has one empty step
	l.steps = stepsOf(blocks(string(data)))
	press := func(by int) func() {
		return func() {
			l.Turn(l.shown + by)
			if l.OnPressed != nil {
				l.OnPressed()
			}
		}
	}
	l.back = parts.Quiet("Back", theme.NavigateBackIcon(), press(-1))
	l.next = parts.Quiet("Next", theme.NavigateNextIcon(), press(+1))
	l.next.IconPlacement = widget.ButtonIconTrailingText
	l.count.Alignment = fyne.TextAlignCenter
	l.scroll = container.NewVScroll(l.body)
	buttons := container.NewHBox(l.next, parts.Quiet("", theme.CancelIcon(), closed))
	l.Content = parts.Flush(parts.OnPaper(l.scroll), parts.Across(l.back, l.count, buttons), widget.NewSeparator())
	l.Turn(0)
	return l
}

// stepsOf cuts a page at its headings.
func stepsOf(all []block) [][]block {
	steps := [][]block{nil}
	for i, b := range all {
		if b.kind == headingBlock && i > 0 {
			steps = append(steps, nil)
		}
		steps[len(steps)-1] = append(steps[len(steps)-1], b)
	}
	return steps
}

// Step gives the number of the section on show. The page's opening is 0.
func (l *Lesson) Step() int { return l.shown }

// Turn shows a section from its top, or the nearest that there is.
func (l *Lesson) Turn(step int) {
	l.shown = min(max(step, 0), len(l.steps)-1)
	l.fill(l.body, l.steps[l.shown])
	l.scroll.Refresh()
	l.scroll.ScrollToTop()
	l.count.SetText(fmt.Sprintf("Page %d of %d", l.shown+1, len(l.steps)))
	parts.SetEnabled(l.back, l.shown > 0)
	parts.SetEnabled(l.next, l.shown < len(l.steps)-1)
}

// ReadOn scrolls down, or turns to the next section if the end of this one is in view.
func (l *Lesson) ReadOn() {
	switch bottom := l.body.MinSize().Height - l.scroll.Size().Height; {
	case l.scroll.Offset.Y < bottom-1:
		l.scroll.ScrollToOffset(fyne.NewPos(0, min(l.scroll.Offset.Y+l.stride(), bottom)))
	case l.shown < len(l.steps)-1:
		l.Turn(l.shown + 1)
	}
}

// ReadBack scrolls up, or turns to the section before if the top of this one is in view.
func (l *Lesson) ReadBack() {
	if l.scroll.Offset.Y > 0 {
		l.scroll.ScrollToOffset(fyne.NewPos(0, max(l.scroll.Offset.Y-l.stride(), 0)))
	} else {
		l.Turn(l.shown - 1)
	}
}

func (l *Lesson) stride() float32 { return (1 - pageOverlap) * l.scroll.Size().Height }
