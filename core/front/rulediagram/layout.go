package rulediagram

import (
	"context"
	"maps"
	"slices"
	"unicode/utf8"

	"mayhap/core/internal/graph"
	"mayhap/lang/fvs"
)

// The measures of a layout, in the units of a scene.
const (
	leastColumn    = 120
	rowHeight      = 80
	characterWidth = 7
	margin         = 44
)

// layOut lets time run from left to right. The antecedent lies on one line, with
// the consequents in lanes of their own, in turn below and above it. A lone consequent
// that is wholly before or after the antecedent shares its line, if no link then passes over a point.
func (d *Diagram) layOut(placed map[ID]fvs.Place) {
	column := d.columns()
	x := d.abscissae(column)
	above, below := 0, 0
	for part := range d.Consequents + 1 {
		rows, height := map[int]int{}, 0
		isAbove := part > 0 && part%2 == 0
		if part == 1 && d.sharesLine(column) {
			below = 0
		}
		for i := range d.Points {
			p := &d.Points[i]
			if p.Part != part {
				continue
			}
			row := below + rows[column[p.ID]]
			if isAbove {
				row = -1 - above - rows[column[p.ID]]
			}
			p.At = fvs.Place{X: x[column[p.ID]], Y: row * rowHeight}
			rows[column[p.ID]]++
			height = max(height, rows[column[p.ID]])
		}
		if isAbove {
			above += height
		} else {
			below += height
		}
	}
	d.keep(placed)
	d.placeEnds()
}

func (d *Diagram) sharesLine(column map[ID]int) bool {
	var columns [2][]int
	for _, p := range d.Points {
		columns[min(p.Part, 1)] = append(columns[min(p.Part, 1)], column[p.ID])
	}
	when, then := columns[0], columns[1]
	if d.Consequents != 1 || len(when) == 0 || len(then) == 0 {
		return false
	}
	if slices.Min(then) <= slices.Max(when) && slices.Max(then) >= slices.Min(when) {
		return false
	}
	column = maps.Clone(column)
	column[Start], column[End] = -1, max(slices.Max(when), slices.Max(then))+1
	return !slices.ContainsFunc(d.Links, func(l Link) bool { return column[l.To] > column[l.From]+1 })
}

// columns puts each point right of all that precede it, and as near as it can to those that follow.
// A cyclic order only stops it early.
func (d *Diagram) columns() map[ID]int {
	column, preceded := map[ID]int{}, map[ID]bool{}
	links := slices.DeleteFunc(slices.Clone(d.Links), func(l Link) bool {
		return l.From == Start || l.To == End || l.Fault != "" && d.closesCycle(l)
	})
	for round, changed := 0, true; changed && round <= len(d.Points); round++ {
		changed = false
		raise := func(id ID, to int) {
			if column[id] < to {
				column[id], changed = to, true
			}
		}
		for _, l := range links {
			switch {
			case l.Relation == fvs.Same:
				raise(l.To, column[l.From])
				raise(l.From, column[l.To])
				preceded[l.From], preceded[l.To] = true, true
			case l.Relation.IsOrder():
				raise(l.To, column[l.From]+1)
				preceded[l.To] = true
			}
		}
	}
	nearest := map[ID]int{}
	for _, l := range links {
		if at, ok := nearest[l.From]; l.Relation.IsOrder() && !preceded[l.From] && (!ok || column[l.To] < at) {
			nearest[l.From] = column[l.To]
		}
	}
	for id, next := range nearest {
		column[id] = next - 1
	}
	return column
}

// closesCycle reports whether the other links lead from a link's target to its source.
func (d *Diagram) closesCycle(closing Link) bool {
	search := graph.Search[ID, ID]{Edges: func(from ID, visit func(link, to ID)) {
		for _, l := range d.Links {
			if l.From == from && l.Relation != fvs.Apart {
				visit(l.ID, l.To)
			}
		}
	}}
	// It needs no budget, since maxDrawn bounds it.
	_, found, _ := search.ToNode(context.Background(), closing.To, func(id ID) bool { return id == closing.From })
	return found
}

func width(text string) int { return utf8.RuneCountInString(text) * characterWidth }

// abscissae leaves room between columns for the labels of their points and of the links that join them.
func (d *Diagram) abscissae(column map[ID]int) []int {
	last := 0
	for _, c := range column {
		last = max(last, c)
	}
	labels, between := make([]int, last+1), make([]int, last+1)
	for _, p := range d.Points {
		labels[column[p.ID]] = max(labels[column[p.ID]], width(p.Label))
	}
	for _, l := range d.Links {
		if c := column[l.To]; l.From != Start && l.To != End && c == column[l.From]+1 {
			between[c] = max(between[c], l.width())
		}
	}
	x := make([]int, last+1)
	for c := 1; c <= last; c++ {
		x[c] = x[c-1] + max(leastColumn, (labels[c-1]+labels[c])/2+max(between[c], margin/2)+margin/2)
	}
	return x
}

func (l Link) width() int {
	if l.Without == "" {
		return 0
	}
	return width("not () (1)" + l.Without)
}

// keep gives points the places that the text has for them, and moves the others out of their way.
func (d *Diagram) keep(placed map[ID]fvs.Place) {
	for i := range d.Points {
		if at, ok := placed[d.Points[i].ID]; ok {
			d.Points[i].At = at
		}
	}
	for i := range d.Points {
		p := &d.Points[i]
		crowds := func(q Point) bool {
			dx, dy := p.At.X-q.At.X, p.At.Y-q.At.Y
			return q.ID != p.ID && dx*dx+dy*dy < margin*margin
		}
		for _, fixed := placed[p.ID]; !fixed && slices.ContainsFunc(d.Points, crowds); {
			p.At.Y += rowHeight
		}
	}
}

// placeEnds puts start and end beyond all points. One that is linked is level with the
// first point. One that is not keeps its place while it can, so that it stays still as the user draws.
func (d *Diagram) placeEnds() {
	const restingStart, restingEnd, near = -leastColumn, 3 * leastColumn, 3 * leastColumn
	left, right, y := restingStart, restingEnd, 0
	for i, p := range d.Points {
		if i == 0 {
			left, right, y = p.At.X, p.At.X, p.At.Y
		}
		left, right = min(left, p.At.X-leastColumn), max(right, p.At.X+leastColumn)
	}
	for _, l := range d.Links {
		from, to := d.Point(l.From), d.Point(l.To)
		switch {
		case l.From == Start && to != nil:
			left = min(left, to.At.X-l.width()-width(to.Label)/2-margin/2)
		case l.To == End && from != nil:
			right = max(right, from.At.X+l.width()+width(from.Label)/2+margin/2)
		case l.From == Start:
			right = max(right, left+l.width()+margin)
		}
	}
	d.StartAt, d.EndAt = fvs.Place{X: left, Y: y}, fvs.Place{X: right, Y: y}
	rest := func(id ID, at *fvs.Place, x int) {
		linked := slices.ContainsFunc(d.Links, func(l Link) bool { return l.From == id || l.To == id })
		if !linked && max(x-at.X, at.X-x, y, -y) <= near {
			*at = fvs.Place{X: x}
		}
	}
	rest(Start, &d.StartAt, min(restingStart, left+margin))
	rest(End, &d.EndAt, max(restingEnd, right-margin))
}
