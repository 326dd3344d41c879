package aut

import (
	"context"
	"strings"

	"mayhap/core/front"
	"mayhap/lang/source"
)

// Names is front.Document's. States are numbers, so only the labels have names.
func (d *document) Names(_ context.Context, names *front.Names) {
	if d.faults.Err() != nil {
		names.UnreadFile()
	}
	offset := 0
	for line := range strings.Lines(d.file.Text) {
		if names.Stopped() {
			return
		}
		start, end := strings.IndexByte(line, ',')+1, strings.LastIndexByte(line, ',')
		if start < end {
			addLabel(names, line[start:end], source.Span{Start: offset + start, End: offset + end})
		}
		offset += len(line)
	}
}

func addLabel(names *front.Names, written string, span source.Span) {
	names.Action(written, span)
	if label := strings.Trim(written, " \t\""); label == string(CADP) || label == visibleTau {
		names.Add(front.Implied(label, span.Start, "can stand for the hidden action in an .aut file"))
	}
}
