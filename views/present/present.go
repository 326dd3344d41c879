// Package present gives the whole screen to the animator's run: its drawing, its actions and its trace, at a
// size that can be read from the back of a room. It imports internal/words, and the views animator, graph, host
// and parts.
package present

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"mayhap/views/animator"
	"mayhap/views/host"
)

// key starts a presentation, and ends it.
const key = fyne.KeyF9

// Install adds the command that presents an animator's run.
func Install(s host.Shell, pane *animator.Pane) {
	s.AddCommands(host.ViewMenu, host.Command{
		ID: host.Present, Label: "Present", Toolbar: theme.MediaVideoIcon(), Shortcut: host.PlainKey(key),
		Enabled: host.HasModel, Run: func() { start(s.Window(), pane) },
	})
}

// presentation lies over the window, and so leaves all that is under it as it was.
type presentation struct {
	window   fyne.Window
	audience *animator.Audience
	slide    *slide
	// wasFullScreen and focused are how the window was found.
	wasFullScreen bool
	focused       fyne.Focusable

	choices []animator.Choice
	// chosen is the index of the choice that Space takes, or -1. isPicked says that the user has moved it there.
	chosen   int
	isPicked bool
}

func start(window fyne.Window, pane *animator.Pane) {
	screen := window.Canvas()
	if screen.Overlays().Top() != nil {
		return
	}
	p := &presentation{window: window, wasFullScreen: window.FullScreen(), focused: screen.Focused(), chosen: -1}
	p.audience = pane.Admit(p.changed)
	p.slide = newSlide(p)
	p.slide.Resize(screen.Size())
	screen.Overlays().Add(p.slide)
	screen.Focus(p.slide.input)
	window.SetFullScreen(true)
	p.audience.Start()
}

func (p *presentation) end() {
	screen := p.window.Canvas()
	screen.Overlays().Remove(p.slide)
	p.window.SetFullScreen(p.wasFullScreen)
	p.audience.Leave()
	if p.focused != nil {
		screen.Focus(p.focused)
	}
}

// changed chooses the trace's next step. With none it chooses the first action, unless a replayed run has come to its
// end: one click too many must not take the audience past what they were to see.
func (p *presentation) changed() {
	p.choices, p.isPicked = p.audience.Choices(), false
	p.chosen = slices.IndexFunc(p.choices, func(c animator.Choice) bool { return c.IsNext })
	if len(p.choices) > 0 && !p.isTraceAhead() && !p.audience.IsConcluded() {
		p.chosen = 0
	}
	p.slide.Refresh()
}

func (p *presentation) isTraceAhead() bool {
	if a := p.audience.Animation(); a != nil {
		_, ahead := a.Next()
		return ahead
	}
	return false
}

func (p *presentation) typedKey(event *fyne.KeyEvent) {
	a := p.audience.Animation()
	switch name := event.Name; {
	case name == fyne.KeyEscape || name == key:
		p.end()
	case a == nil:
	case slices.Contains(forwardKeys, name):
		p.forward()
	case slices.Contains(backKeys, name):
		p.audience.GoTo(a.Position() - 1)
	case name == fyne.KeyHome:
		p.audience.GoTo(0)
	case name == fyne.KeyEnd:
		p.audience.GoTo(len(a.Trace()))
	case name == fyne.KeyDown || name == fyne.KeyTab:
		p.pick(p.chosen + 1)
	case name == fyne.KeyUp:
		p.pick(max(p.chosen, 0) - 1)
	}
}

// A clicker sends PageDown and PageUp.
var (
	forwardKeys = []fyne.KeyName{fyne.KeySpace, fyne.KeyRight, fyne.KeyPageDown, fyne.KeyReturn, fyne.KeyEnter}
	backKeys    = []fyne.KeyName{fyne.KeyLeft, fyne.KeyPageUp, fyne.KeyBackspace}
)

func (p *presentation) forward() {
	switch {
	case p.isTraceAhead() && !p.isPicked:
		p.audience.Forward()
	case p.chosen >= 0:
		p.choices[p.chosen].Take()
	}
}

// pick goes round the choices.
func (p *presentation) pick(index int) {
	if count := len(p.choices); count > 0 {
		p.chosen, p.isPicked = (index+count)%count, true
		p.slide.Refresh()
	}
}
