package graph

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"mayhap/views/graph/scene"
)

type gesture uint8

const (
	idle gesture = iota
	panning
	moving
	connecting
	sweeping
	bending
	redirecting
	labelling
)

const (
	// slack is how near a click must come to a line, on the screen.
	slack = 7
	// doubleTapTime is how soon a second tap makes a double one. We tell them
	// apart ourselves, because Fyne would hold back every single tap for that long.
	doubleTapTime = 400 * time.Millisecond
)

// grip is the part by which a node or an edge is taken.
type grip uint8

const (
	body grip = iota
	ring
	head
)

// pointer is what the mouse is doing.
type pointer struct {
	gesture   gesture
	pressed   *desktop.MouseEvent // the button that is down, if the driver told us
	modifiers fyne.KeyModifier
	start     scene.Hit
	at        scene.Point
	last      fyne.Position
	hover     scene.Hit
	grip      grip
	middle    scene.Point // of the edge that is being bent, when it was taken
	left      bool        // a dragged edge has been away from its source, so dropping it there makes a loop
	moving    []scene.ID
	tapped    time.Time
	tappedAt  fyne.Position
	inWindow  fyne.Position // of the last tap
}

// ringWidth is that of the handle round a node, in the scene.
func (c *Canvas) ringWidth() float64 { return 11 / min(c.zoom, 1) }

// HitAt finds what lies at a position in the widget.
func (c *Canvas) HitAt(p fyne.Position) scene.Hit { return c.scene.HitAt(c.ToScene(p), slack/c.zoom) }

// dropAt is HitAt, except that an editing tool also finds a node by its ring.
func (c *Canvas) dropAt(p fyne.Position) (scene.Hit, grip) {
	at := c.ToScene(p)
	id := c.scene.NodeNear(at, c.ringWidth())
	switch {
	case id == "" || c.Tool == Browse:
		return c.HitAt(p), body
	case c.scene.Node(id).Distance(at) > 1:
		return scene.Hit{Node: id, At: at}, ring
	}
	return scene.Hit{Node: id, At: at}, body
}

// grabAt is dropAt, except that an arrowhead which can be moved comes before the ring that it lies in.
func (c *Canvas) grabAt(p fyne.Position) (scene.Hit, grip) {
	hit, by := c.dropAt(p)
	if c.OnRedirect == nil || c.Tool == Browse || hit.Node != "" && by == body {
		return hit, by
	}
	if edge := c.scene.HeadNear(hit.At, slack/min(c.zoom, 1)); edge != "" {
		return scene.Hit{Edge: edge, At: hit.At}, head
	}
	return hit, by
}

// MouseDown notes the button and the keys that are held, which Fyne's taps and drags leave out.
func (c *Canvas) MouseDown(e *desktop.MouseEvent) {
	c.pointer.pressed, c.pointer.modifiers, c.pointer.last = e, e.Modifier, e.Position
	c.takeFocus()
}

// MouseUp is Fyne's.
func (c *Canvas) MouseUp(*desktop.MouseEvent) { c.pointer.pressed = nil }

// MouseIn is Fyne's.
func (c *Canvas) MouseIn(e *desktop.MouseEvent) { c.MouseMoved(e) }

// MouseMoved follows what is under the pointer, and pans while the middle button is down.
func (c *Canvas) MouseMoved(e *desktop.MouseEvent) {
	p := &c.pointer
	switch {
	case p.gesture != idle:
	case p.pressed != nil && p.pressed.Button == desktop.MouseButtonTertiary:
		c.Pan(fyne.NewDelta(e.Position.X-p.last.X, e.Position.Y-p.last.Y))
		p.last = e.Position
	default:
		c.hoverOver(c.grabAt(e.Position))
	}
}

// MouseOut is Fyne's.
func (c *Canvas) MouseOut() {
	if c.pointer.gesture == idle {
		c.pointer.pressed = nil
		c.hoverOver(scene.Hit{}, body)
	}
}

func (c *Canvas) hoverOver(hit scene.Hit, by grip) {
	before := c.pointer.hover
	c.pointer.hover, c.pointer.grip = hit, by
	if before.Edge != hit.Edge || before.Node != hit.Node && c.Tool != Browse {
		c.repaint()
	}
}

// Cursor shows what a press would do.
func (c *Canvas) Cursor() desktop.Cursor {
	switch p := &c.pointer; {
	case p.grip != body || p.hover.Node != "" && c.Tool == Connect:
		return desktop.CrosshairCursor
	case p.hover.ID() != "":
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

// Tapped reports a tap, and after it a double tap if it is the second of two. An editing tool selects first.
func (c *Canvas) Tapped(e *fyne.PointEvent) {
	p, hit := &c.pointer, c.HitAt(e.Position)
	double := time.Since(p.tapped) < doubleTapTime && pointOf(e.Position).Sub(pointOf(p.tappedAt)).Len() < 4
	p.tapped, p.tappedAt, p.inWindow = time.Now(), e.Position, e.AbsolutePosition
	c.takeFocus()
	if c.Tool != Browse {
		c.pick(hit.ID())
	} else if len(c.selected) > 0 {
		c.Select()
	}
	p.modifiers = 0
	switch {
	case double && c.OnDoubleTap != nil:
		p.tapped = time.Time{}
		c.OnDoubleTap(hit)
	case c.OnTap != nil:
		c.OnTap(hit)
	}
}

// LastTap is where in the window the canvas was last tapped, for a menu.
func (c *Canvas) LastTap() fyne.Position { return c.pointer.inWindow }

// TappedSecondary reports a right click. An editing tool first selects what it is on.
func (c *Canvas) TappedSecondary(e *fyne.PointEvent) {
	hit := c.HitAt(e.Position)
	if c.Tool != Browse && !slices.Contains(c.selected, hit.ID()) {
		c.pick(hit.ID())
	}
	if c.OnSecondaryTap != nil {
		c.OnSecondaryTap(hit, e.AbsolutePosition)
	}
}

// Dragged carries a gesture on.
func (c *Canvas) Dragged(e *fyne.DragEvent) {
	p := &c.pointer
	if p.gesture == idle {
		if p.pressed == nil {
			p.last = e.Position.Subtract(e.Dragged)
		}
		c.beginDrag()
	}
	by := fyne.NewDelta(e.Position.X-p.last.X, e.Position.Y-p.last.Y)
	p.last, p.at = e.Position, c.ToScene(e.Position)
	switch p.gesture {
	case panning:
		c.Pan(by)
		return
	case moving:
		c.scene.Move(scene.Pt(float64(by.DX), float64(by.DY)).Mul(1/c.zoom), p.moving...)
	case labelling:
		c.scene.MoveLabel(p.start.Edge, scene.Pt(float64(by.DX), float64(by.DY)).Mul(1/c.zoom))
	case bending:
		c.scene.BendThrough(p.start.Edge, p.middle.Add(p.at.Sub(p.start.At)))
	case connecting, redirecting:
		p.hover, _ = c.dropAt(e.Position)
		p.left = p.left || p.hover.Node != p.start.Node || p.at.Sub(p.start.At).Len()*c.zoom > 14
	case sweeping, idle:
	}
	c.repaint()
}

func (c *Canvas) beginDrag() {
	p := &c.pointer
	p.start, p.grip = c.grabAt(p.last)
	// A drawing that is only looked at stays fitted, so that it still follows the size of its pane.
	p.left, c.fitted = false, c.fitted && c.Tool == Browse
	switch node := p.start.Node; {
	case p.pressed != nil && p.pressed.Button != desktop.MouseButtonPrimary:
		p.gesture = panning
	case p.grip == head:
		p.gesture = redirecting
		c.userSelects(p.start.Edge)
	case p.start.Edge != "" && c.Tool != Browse && c.OnBent != nil && c.scene.Edge(p.start.Edge).Head != scene.NoHead:
		p.gesture = bending
		p.middle, _ = c.scene.Edge(p.start.Edge).Middle()
		c.userSelects(p.start.Edge)
	case p.start.Edge != "" && c.Tool == Browse && c.scene.Edge(p.start.Edge).LabelBox().Contains(p.start.At):
		p.gesture, p.moving = labelling, nil
	case node == "" && c.Tool != Edit:
		p.gesture = panning
	case node == "":
		p.gesture = sweeping
	case c.Tool == Connect, c.Tool == Edit && (p.grip == ring || p.modifiers&fyne.KeyModifierShift != 0):
		p.gesture = connecting
	case c.Tool == Browse:
		p.gesture, p.moving = moving, []scene.ID{node}
	default:
		if !slices.Contains(c.selected, node) {
			c.pick(node)
		}
		p.gesture = moving
		p.moving = slices.DeleteFunc(c.Selection(), func(id scene.ID) bool { return c.scene.Node(id) == nil })
	}
}

// DragEnd finishes a gesture, and reports it.
func (c *Canvas) DragEnd() {
	p := c.pointer
	c.pointer = pointer{}
	c.repaint()
	switch p.gesture {
	case moving, labelling:
		if c.OnMoved != nil {
			c.OnMoved(p.moving)
		}
	case connecting:
		if c.OnConnect != nil && p.left {
			c.OnConnect(p.start.Node, p.hover)
		}
	case bending:
		c.OnBent(p.start.Edge)
	case redirecting:
		c.OnRedirect(p.start.Edge, p.hover)
	case sweeping:
		swept := c.scene.Within(scene.Between(p.start.At, p.at))
		if extends(p.modifiers) {
			swept = append(c.Selection(), swept...)
		}
		c.userSelects(swept...)
	case panning, idle:
	}
}
