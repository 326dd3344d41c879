package graph

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"mayhap/views/graph/scene"
	"mayhap/views/host"
	"mayhap/views/parts"
)

// Selection lists the selected nodes and edges.
func (c *Canvas) Selection() []scene.ID { return slices.Clone(c.selected) }

// Select replaces the selection by those of ids that are in the scene.
func (c *Canvas) Select(ids ...scene.ID) {
	var selected []scene.ID
	for _, id := range ids {
		if (c.scene.Node(id) != nil || c.scene.Edge(id) != nil) && !slices.Contains(selected, id) {
			selected = append(selected, id)
		}
	}
	c.selected = selected
	c.repaint()
}

func (c *Canvas) userSelects(ids ...scene.ID) {
	c.Select(ids...)
	if c.OnSelect != nil {
		c.OnSelect()
	}
}

func extends(modifiers fyne.KeyModifier) bool {
	return modifiers&(fyne.KeyModifierShift|fyne.KeyModifierShortcutDefault) != 0
}

// pick selects one thing, or with Shift or Ctrl adds it to the selection or takes it out.
func (c *Canvas) pick(id scene.ID) {
	switch i := slices.Index(c.selected, id); {
	case !extends(c.pointer.modifiers):
		c.userSelects(id)
	case i >= 0:
		c.userSelects(slices.Delete(c.Selection(), i, i+1)...)
	default:
		c.userSelects(append(c.Selection(), id)...)
	}
}

// SelectAll selects every node and edge.
func (c *Canvas) SelectAll() { c.userSelects(c.scene.Within(c.scene.Bounds().Grow(1))...) }

func (c *Canvas) takeFocus() {
	if window := parts.CanvasOf(c); window != nil && window.Focused() != c {
		window.Focus(c)
	}
}

// FocusGained is Fyne's.
func (c *Canvas) FocusGained() {}

// FocusLost is Fyne's.
func (c *Canvas) FocusLost() {}

// TypedRune zooms with + and -, and fits with 0.
func (c *Canvas) TypedRune(r rune) {
	switch r {
	case '+', '=':
		c.ZoomIn()
	case '-':
		c.ZoomOut()
	case '0':
		c.FitAll()
	default:
		if c.OnRune != nil {
			c.OnRune(r)
		}
	}
}

// TypedKey pans with the arrows, walks through the scene, deletes, and with Escape drops the selection.
func (c *Canvas) TypedKey(e *fyne.KeyEvent) {
	const step = 48
	arrows := map[fyne.KeyName]fyne.Delta{
		fyne.KeyLeft: {DX: step}, fyne.KeyRight: {DX: -step}, fyne.KeyUp: {DY: step}, fyne.KeyDown: {DY: -step},
	}
	switch by, isArrow := arrows[e.Name]; {
	case isArrow && c.OnArrow != nil:
		c.OnArrow(scene.Pt(float64(-by.DX), float64(-by.DY)).Unit())
	case isArrow:
		c.Pan(by)
	case e.Name == fyne.KeyPageDown:
		c.selectNext(1)
	case e.Name == fyne.KeyPageUp:
		c.selectNext(-1)
	case (e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter) && len(c.selected) == 1 && c.tapSelected():
	case e.Name == desktop.KeyMenu && c.OnSecondaryTap != nil:
		c.OnSecondaryTap(c.selectedHit())
	case (e.Name == fyne.KeyDelete || e.Name == fyne.KeyBackspace) && c.OnDelete != nil:
		c.OnDelete()
	case e.Name == fyne.KeyEscape && len(c.selected) > 0:
		c.userSelects()
	case c.OnKey != nil:
		c.OnKey(e)
	default:
		parts.PassOn(c, e)
	}
}

func usesClipboard(shortcut fyne.Shortcut) bool {
	switch shortcut.(type) {
	case *fyne.ShortcutCut, *fyne.ShortcutCopy, *fyne.ShortcutPaste:
		return true
	}
	return false
}

// TypedShortcut selects all, undoes, redoes and works the clipboard, and passes any other shortcut on.
func (c *Canvas) TypedShortcut(shortcut fyne.Shortcut) {
	_, all := shortcut.(*fyne.ShortcutSelectAll)
	_, copies := shortcut.(*fyne.ShortcutCopy)
	_, undo := shortcut.(*fyne.ShortcutUndo)
	_, redo := shortcut.(*fyne.ShortcutRedo)
	switch window, inWindow := parts.CanvasOf(c).(fyne.Shortcutable); {
	case usesClipboard(shortcut) && c.OnClipboard != nil:
		c.OnClipboard(shortcut)
	case copies && c.OnCopy != nil:
		c.OnCopy()
	case all && c.Tool != Browse:
		c.SelectAll()
	case undo && c.OnHistory != nil:
		c.OnHistory(host.File.Undo)
	case redo && c.OnHistory != nil:
		c.OnHistory(host.File.Redo)
	case inWindow:
		window.TypedShortcut(shortcut)
	}
}
