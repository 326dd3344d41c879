// Package layout places a scene's nodes, with Graphviz in a child process that
// can be killed. It needs no display, and imports only the scene.
package layout

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"mayhap/views/graph/scene"
)

// Style is a way to lay a graph out.
type Style string

// The styles.
const (
	// Automatic is whichever is most legible in the frame: Hierarchical, Force, or for a chain arcs or winding rows.
	Automatic    Style = "automatic"
	Hierarchical Style = "hierarchical"
	Force        Style = "force"
	Circular     Style = "circular"
	// Arcs puts the nodes on a line, with forward edges above and backward ones below.
	Arcs Style = "arcs"
)

// Styles lists them all, with the default first.
func Styles() []Style { return []Style{Automatic, Hierarchical, Force, Circular, Arcs} }

// Title names a style in a menu.
func (s Style) Title() string {
	return map[Style]string{
		Automatic: "Automatic", Hierarchical: "Hierarchical", Force: "Force-directed",
		Circular: "Circular", Arcs: "Arcs on a line",
	}[s]
}

// ParseStyle finds a style by name.
func ParseStyle(name string) (Style, error) {
	if slices.Contains(Styles(), Style(name)) {
		return Style(name), nil
	}
	return "", fmt.Errorf("%q is not a layout: use automatic, hierarchical, force, circular or arcs", name)
}

// DefaultBudget is about as long as anyone waits for a drawing.
const DefaultBudget = 3 * time.Second

// UsualFrame is the size of a pane in a window of the usual size. A model is
// laid out for it, and not for where it is shown, so that it always looks the same.
func UsualFrame() scene.Point { return scene.Pt(640, 440) }

// Options says how to lay out. The zero value is automatic, for a landscape page.
type Options struct {
	Style Style
	// Frame is the size in which the drawing will be shown. It decides whether layers run across or down.
	Frame scene.Point
	// Straight is for a caller that keeps only the places of the nodes: the edges are left to scene.Arrange.
	Straight bool
	// Budget is how long each of Graphviz's engines may take before a cheaper one is tried.
	Budget time.Duration
}

// Apply places the nodes of a scene and arranges it. If it had to fall back on
// another style, the note says so. It ends at once when ctx does, with ctx's cause.
func Apply(ctx context.Context, s *scene.Scene, options Options) (note string, err error) {
	child := &process{command: ownExecutable}
	defer child.stop()
	return apply(ctx, s, options, child)
}

// ApplyEach is Apply for several scenes, at the cost of one process.
func ApplyEach(ctx context.Context, scenes []*scene.Scene, options Options) error {
	child := &process{command: ownExecutable}
	defer child.stop()
	for _, s := range scenes {
		if _, err := apply(ctx, s, options, child); err != nil {
			return err
		}
	}
	return nil
}

func apply(ctx context.Context, s *scene.Scene, options Options, child *process) (string, error) {
	if options.Style == "" {
		options.Style = Automatic
	}
	if options.Budget <= 0 {
		options.Budget = DefaultBudget
	}
	if options.Frame.X <= 0 || options.Frame.Y <= 0 {
		options.Frame = scene.Pt(900, 600)
	}
	if options.Style == Arcs || len(s.Nodes) < 2 {
		lineUp(s)
		arcs(s)
		return "", nil
	}
	j := job{s, options, child}
	if parts := components(s); len(parts) > 1 {
		return j.applyApart(ctx, parts)
	}
	err := j.try(ctx, options.Style)
	if !gaveUp(err) {
		return "", err
	}
	why := fmt.Sprintf("The %s layout failed", options.Style)
	if errors.Is(err, errSlow) {
		why = fmt.Sprintf("The %s layout would take too long", options.Style)
	}
	if options.Style != Force && options.Style != Automatic {
		if err := j.try(ctx, Force); !gaveUp(err) {
			return why + ", so this one is force-directed.", err
		}
	}
	rows(s)
	return why + ", so the states are in rows.", nil
}

// applyApart lays each component out alone, as Graphviz would thread them through one another's labels.
func (j job) applyApart(ctx context.Context, parts []*scene.Scene) (note string, err error) {
	for _, part := range parts {
		each := j.Options
		each.Frame = Share(j.Frame, len(j.Nodes)/len(part.Nodes))
		partNote, err := apply(ctx, part, each, j.child)
		if err != nil {
			return "", err
		}
		note = cmp.Or(note, partNote)
	}
	join(j.Scene, parts, j.Frame)
	return note, nil
}

func gaveUp(err error) bool { return errors.Is(err, errSlow) || errors.Is(err, errRefused) }
