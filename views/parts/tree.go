package parts

import (
	"slices"
	_ "unsafe" // for go:linkname

	"fyne.io/fyne/v2"
)

// rendererOf is the only way to look inside a widget. Fyne exports it from its test package alone,
// which starts an application of its own when it is imported.
//
//go:linkname rendererOf fyne.io/fyne/v2/internal/cache.Renderer
func rendererOf(fyne.Widget) fyne.WidgetRenderer

func childrenOf(o fyne.CanvasObject) []fyne.CanvasObject {
	switch o := o.(type) {
	case *fyne.Container:
		return o.Objects
	case fyne.Widget:
		return rendererOf(o).Objects()
	}
	return nil
}

// pathTo lists a visible object and those that hold it, from the object out to the root. It is nil if there is none.
func pathTo(root fyne.CanvasObject, isIt func(fyne.CanvasObject) bool) []fyne.CanvasObject {
	if root == nil || !root.Visible() {
		return nil
	}
	if isIt(root) {
		return []fyne.CanvasObject{root}
	}
	for _, child := range childrenOf(root) {
		if path := pathTo(child, isIt); path != nil {
			return append(path, root)
		}
	}
	return nil
}

func is(wanted fyne.CanvasObject) func(fyne.CanvasObject) bool {
	return func(o fyne.CanvasObject) bool { return o == wanted }
}

// Shows reports whether an object is the root or lies within it, with nothing hidden between them.
func Shows(root, o fyne.CanvasObject) bool { return pathTo(root, is(o)) != nil }

// inReadingOrder sorts siblings from top to bottom, and those side by side from left to right.
// Those that overlap keep their order.
func inReadingOrder(siblings []fyne.CanvasObject) []fyne.CanvasObject {
	var sorted []fyne.CanvasObject
	for _, o := range siblings {
		at := slices.IndexFunc(sorted, func(placed fyne.CanvasObject) bool { return isReadBefore(o, placed) })
		if at < 0 {
			at = len(sorted)
		}
		sorted = slices.Insert(sorted, at, o)
	}
	return sorted
}

func isReadBefore(a, b fyne.CanvasObject) bool {
	if a.Size().IsZero() || b.Size().IsZero() {
		return false // one is not laid out yet
	}
	aEnd, bEnd := a.Position().Add(a.Size()), b.Position().Add(b.Size())
	isAbove, isBelow := aEnd.Y <= b.Position().Y, bEnd.Y <= a.Position().Y
	return isAbove || !isBelow && aEnd.X <= b.Position().X
}
