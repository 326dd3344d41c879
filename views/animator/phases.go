package animator

import (
	"image/color"
	"slices"
	"sort"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/views/graph"
	"mayhap/views/graph/scene"
	"mayhap/views/parts"
)

// phase is a stage in the update of a controller.
type phase struct {
	text string // as core.Game gives it: a name, a colon and what it means
	tone scene.Tone
}

func phases() []phase {
	return []phase{{core.OldPhase, scene.Accent}, {core.TransitionPhase, scene.Warning}, {core.NewPhase, scene.Good}}
}

func (p phase) name() string {
	name, _, _ := strings.Cut(p.text, ": ")
	return name
}

// timeline has the position in a trace at which each phase after the first begins. It is nil if there is no update.
type timeline []int

// timelineOf puts a phase that the trace does not reach beyond its end.
func timelineOf(game *core.Game, a *core.Animation) timeline {
	if game == nil || game.Phase == nil || a == nil {
		return nil
	}
	steps, all := a.Steps(0, len(a.Trace())), phases()
	var starts timeline
	for i := 1; i < len(all); i++ {
		starts = append(starts, sort.Search(len(steps)+1, func(position int) bool {
			text := game.Phase(steps[:position])
			return slices.ContainsFunc(all[i:], func(p phase) bool { return p.text == text })
		}))
	}
	return starts
}

func (t timeline) at(position int) phase { return phases()[sort.SearchInts(t, position+1)] }

// phaseStrip shows the phases in a row, with the present one lit and explained.
type phaseStrip struct {
	*fyne.Container
	now     phase
	names   []*widget.Label
	meaning *widget.Label
}

func newPhaseStrip() *phaseStrip {
	s, row := &phaseStrip{}, container.NewHBox()
	for i, p := range phases() {
		if i > 0 {
			row.Add(widget.NewIcon(theme.NavigateNextIcon()))
		}
		s.names = append(s.names, parts.Bold(p.name()))
		row.Add(parts.On(func(assets.Palette) color.Color {
			if palette := graph.Palette(); p == s.now {
				return palette.Tint(p.tone, 0.35)
			}
			return color.Transparent
		}, 6, s.names[i]))
	}
	s.meaning = parts.Paragraph("")
	s.Container = parts.Spill(row, s.meaning)
	return s
}

func (s *phaseStrip) show(now phase) {
	if now == s.now {
		return
	}
	s.now = now
	for i, p := range phases() {
		s.names[i].Importance = widget.LowImportance
		if p == now {
			s.names[i].Importance = widget.MediumImportance
		}
	}
	s.meaning.Text = now.text
	s.Refresh()
}
