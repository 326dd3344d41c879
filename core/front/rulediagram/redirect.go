package rulediagram

import "mayhap/lang/fvs"

// Redirect moves the head of a link to another point, or to the end of the trace.
func (e Editor) Redirect(id, to ID) (string, error) {
	drawn, point := e.diagram.Link(id), e.diagram.Point(to)
	name := string(to)
	switch {
	case drawn == nil || point == nil && to != End:
		return "", refuse("an arrow ends at a point, or at the end of the trace")
	case to == drawn.From:
		return "", refuse("a link joins two different points")
	case point != nil && point.Part > 0 && point.Part != drawn.Part:
		return "", refuse("that point belongs to consequent %d, and this link does not", point.Part)
	case point != nil:
		name = point.Name
	}
	return e.changeLink(id, func(l *fvs.Link) { l.To.Text = name }), nil
}
