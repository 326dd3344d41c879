package aut

import (
	"bytes"
	"errors"
	"io"
	"sync"

	"mayhap/core/internal/budget"
	"mayhap/core/mts"
	syntax "mayhap/lang/aut"
	"mayhap/lang/source"
)

const (
	// blockBytes keeps the text of a block and its rows in a core's own cache.
	blockBytes = 256 << 10
	// maxBlocks is as many as the one worker that joins them can keep busy.
	maxBlocks = 16
	// shortestLine and moveBytes bound the memory that a header may ask for.
	shortestLine, moveBytes = int64(len("(0,a,0)")), 8
)

// ErrUnusual says that a file is not as programs write it, or has a fault, so that it must be read as a text.
var ErrUnusual = errors.New("the file cannot be read in blocks")

// block is a piece of the file on its way to the system.
type block struct {
	syntax.Block
	text []byte
	// labels gives the system's label for each of the block's.
	labels   []mts.Label
	ordinary bool
	scanning sync.WaitGroup
}

// readBlocks cuts a file into blocks of whole lines, scans those on all cores, and adds their rows to the system
// in order. It keeps no text, so a file whose lines go by source takes the memory of its system and no more.
func (a *assembler) readBlocks(meter budget.Meter, r *io.SectionReader, size int) (*mts.System, error) {
	text := &lineCutter{r: r, size: int(min(int64(size), r.Size()+1))}
	header, err := text.header()
	if err != nil {
		return nil, err
	}
	if int64(header.States) > r.Size() || int64(header.Transitions) > r.Size()/shortestLine {
		return nil, ErrUnusual
	}
	if err := meter.Room(int64(header.Transitions) * moveBytes); err != nil {
		return nil, err
	}
	a.Grow(header.Transitions)
	ring := make([]block, min(meter.Workers(), maxBlocks))
	defer func() {
		for i := range ring {
			ring[i].scanning.Wait()
		}
	}()
	count := 0
	for i, idle := 0, 0; idle < len(ring); i++ {
		b := &ring[i%len(ring)]
		b.scanning.Wait()
		count += len(b.Rows)
		if len(b.text) > 0 && !b.ordinary || count > header.Transitions {
			return nil, ErrUnusual
		}
		if err := a.addBlock(b); err != nil {
			return nil, err
		}
		if err := meter.Report(budget.Progress{Stage: "reading", Transitions: int64(count)}); err != nil {
			return nil, err
		}
		b.text, err = text.next(b.text)
		switch {
		case err != nil:
			return nil, err
		case len(b.text) == 0:
			idle++
		default:
			b.scanning.Go(func() { b.ordinary = b.Scan(b.text, header.States) })
		}
	}
	if count != header.Transitions {
		return nil, ErrUnusual
	}
	return a.Build(mts.State(header.Initial)), nil
}

// addBlock takes the rows out of a block.
func (a *assembler) addBlock(b *block) error {
	for _, written := range b.Labels[len(b.labels):] {
		label, err := a.labelOf(written)
		if err != nil {
			return err
		}
		b.labels = append(b.labels, label)
	}
	for _, row := range b.Rows {
		a.Add(mts.State(row.From), mts.Required(b.labels[row.Label], mts.State(row.To)))
	}
	b.Rows = b.Rows[:0]
	return nil
}

// lineCutter gives a stream in pieces of up to size bytes that end with a line.
type lineCutter struct {
	r    io.Reader
	size int
	// rest has been read and not given out.
	rest []byte
}

// next gives a piece in the memory of buffer. It is empty at the end.
func (c *lineCutter) next(buffer []byte) ([]byte, error) {
	if cap(buffer) < c.size {
		buffer = make([]byte, c.size)
	}
	buffer = buffer[:c.size]
	kept := copy(buffer, c.rest)
	read, err := io.ReadFull(c.r, buffer[kept:])
	buffer, c.rest = buffer[:kept+read], c.rest[:0]
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return buffer, nil
	}
	end := bytes.LastIndexByte(buffer, '\n') + 1
	if err != nil || end == 0 {
		return nil, ErrUnusual
	}
	c.rest = append(c.rest, buffer[end:]...)
	return buffer[:end], nil
}

// header takes the first line.
func (c *lineCutter) header() (syntax.Header, error) {
	piece, err := c.next(nil)
	if err != nil {
		return syntax.Header{}, err
	}
	line, others, _ := bytes.Cut(piece, []byte("\n"))
	line, c.rest = bytes.TrimSpace(line), append(others, c.rest...)
	r := syntax.NewReader(source.New("", string(line)))
	if r.Diagnostics != nil || bytes.ContainsRune(line, '\r') {
		return syntax.Header{}, ErrUnusual
	}
	return r.Header, nil
}
