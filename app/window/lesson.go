package window

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"mayhap/docs"
	"mayhap/views/help"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const (
	firstHourTitle = "A first hour"
	firstHourPage  = "first-hour.md"
	firstHourFile  = "first_hour.lts"
	// lessonStepKey holds the section that the reader has reached.
	lessonStepKey = "help.first_hour"
	// lessonWidth is the least width of the column in ems, which the page's longest listing fits.
	lessonWidth = 22
	lessonShare = 0.24
	// In a window of fewer ems than lessonBesideFrom, the lesson lies over the text and the pane, lessonHeight deep.
	lessonBesideFrom, lessonHeight = 70, 12
)

// lessonColumn is the tutorial, which stands at the left of the window in place of the outline.
type lessonColumn struct {
	page   *help.Lesson // nil while the column is closed
	holder *fyne.Container
	split  *parts.Split
	// file is the tab that was opened for the reader to type in.
	file host.File
}

// beside puts the column, closed, at the left of the work area.
func (l *lessonColumn) beside(work fyne.CanvasObject) fyne.CanvasObject {
	l.holder = container.New(lessonLayout{})
	l.split = parts.Beside(l.holder, work)
	l.split.Offset, l.split.StackBelow = lessonShare, lessonBesideFrom
	l.split.Leading.Hide()
	return l.split
}

// lessonLayout keeps room to read in, whether the lesson is beside the work area or over it.
type lessonLayout struct{}

func (lessonLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	layout.NewStackLayout().Layout(objects, size)
}

func (lessonLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(ems(lessonWidth), ems(lessonHeight))
}

func (l *lessonColumn) isOpen() bool { return l.page != nil }

func (w *window) lessonCommands(host.File) []host.Command {
	l := &w.lesson
	commands := []host.Command{always(firstHourTitle, host.ShiftKey(fyne.KeyH), w.openLesson)}
	if !l.isOpen() {
		return commands
	}
	read := func(move func(*help.Lesson)) func() {
		return func() {
			move(l.page)
			w.rememberLesson()
		}
	}
	return append(commands,
		always("Read on in the first hour", host.Key(fyne.KeyPageDown), read((*help.Lesson).ReadOn)),
		always("Read back in the first hour", host.Key(fyne.KeyPageUp), read((*help.Lesson).ReadBack)),
		always("Close the first hour", nil, w.closeLesson))
}

// openLesson shows the tutorial where the reader left it, beside the file that they typed, or else from its start.
func (w *window) openLesson() {
	l := &w.lesson
	isReaders := func(t *tab) bool { return host.File(t) == l.file || t.name == firstHourFile }
	if i := slices.IndexFunc(w.tabs, isReaders); i >= 0 {
		l.file = w.tabs[i]
		w.ShowPane(host.NoPane)
		w.bringForward(w.tabs[i])
	} else {
		l.file = w.OpenTemplate(firstHourFile, "")
		w.SetSetting(lessonStepKey, "")
	}
	if !l.isOpen() {
		l.page = help.NewLesson(docs.Pages(), firstHourPage, w.showHelp, w.closeLesson)
		l.page.OnPressed = func() {
			w.rememberLesson()
			w.focusEditor()
		}
		l.holder.Objects = []fyne.CanvasObject{l.page.Content}
		w.arrangeLesson()
	}
	l.page.Turn(int(w.number(lessonStepKey, 0, 0, maxLimit)))
	w.focusEditor()
}

func (w *window) rememberLesson() { w.SetSetting(lessonStepKey, strconv.Itoa(w.lesson.page.Step())) }

func (w *window) closeLesson() {
	w.lesson.page, w.lesson.holder.Objects = nil, nil
	w.arrangeLesson()
	w.focusEditor()
}

func (w *window) arrangeLesson() {
	l := &w.lesson
	parts.SetVisible(l.split.Leading, l.isOpen())
	w.arrange()
	l.split.Arrange()
	l.holder.Refresh()
	w.showCommands()
}
