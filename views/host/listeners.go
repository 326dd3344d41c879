package host

import "mayhap/core"

// Listener hears of changes. Any field may be nil.
type Listener struct {
	// Changed is called when another file comes to the front (nil for none), when
	// the target changes, and when the text has been read again after a pause in typing.
	Changed func(current File)
	// Caret is called when the user has moved the caret and the keys rest. The offset is in the file's Text.
	Caret func(f File, offset int)
	// Closed is called for a file that has gone, so that it can be let go.
	Closed func(File)
	// ShowRun and Replay follow the Host's methods. The source's file, if it is
	// still open and unchanged, has been brought to the front with that target.
	ShowRun, Replay func(*Source, *core.Run)
}

// Listeners are told of each change in turn, by the method with the name of their field.
type Listeners []Listener

// Changed tells each listener.
func (all Listeners) Changed(current File) {
	for _, l := range all {
		if l.Changed != nil {
			l.Changed(current)
		}
	}
}

// Caret tells each listener.
func (all Listeners) Caret(f File, offset int) {
	for _, l := range all {
		if l.Caret != nil {
			l.Caret(f, offset)
		}
	}
}

// Closed tells each listener.
func (all Listeners) Closed(f File) {
	for _, l := range all {
		if l.Closed != nil {
			l.Closed(f)
		}
	}
}

// ShowRun tells each listener.
func (all Listeners) ShowRun(source *Source, run *core.Run) {
	for _, l := range all {
		if l.ShowRun != nil {
			l.ShowRun(source, run)
		}
	}
}

// Replay tells each listener.
func (all Listeners) Replay(source *Source, run *core.Run) {
	for _, l := range all {
		if l.Replay != nil {
			l.Replay(source, run)
		}
	}
}
