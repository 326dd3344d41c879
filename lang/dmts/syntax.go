// Package dmts reads and prints MoTraS's .dmts format, with no semantics. It
// imports only lang/source.
//
// What MoTraS has no notation for goes in comment lines that start with "//@":
//
//	//@ format 1
//	//@ alphabet a b     actions of the alphabet that label no transition
//	//@ at S 120 40      where the sketcher shows a state
//	//@ bend S a T 40    how far it bows the transition S = a.T to the left; for a loop, its direction in degrees
//	//@ end S            S is END
//	//@ error S          S is ERROR
//	//@ steps            a.b.S is two steps
//
// MoTraS reads a.b.S as two steps, but files exist in which it is the one action a.b. So it
// is two steps only in a file that says so, or that nests in a way that can mean nothing
// else, as a.?b.S does. An action with a dot is printed in quotes, which both kinds read alike.
//
// A file has a line for each state and can run to millions of them, so it is
// scanned by hand, a line at a time.
package dmts

import "mayhap/lang/source"

// FormatVersion is the latest version of the "//@" lines. Version 2 has bends, and
// String writes a file without any as version 1, which every release reads.
const FormatVersion = 2

// File is a whole text. Its first process is the initial one.
type File struct {
	Processes []Process
	Marks
	// Comments are the comment lines after the last process.
	Comments []string
}

// Marks is what the "//@" lines say.
type Marks struct {
	Alphabet     []string
	Positions    map[string]Point
	Bends        map[Arrow]float64
	Ends, Errors []string
	// Steps says that a.b.S is two steps. A file that has ? or { after a dot says so too.
	Steps bool
}

// Point is a place in a sketch.
type Point struct{ X, Y float64 }

// Arrow names a transition, or a branch of a disjunctive one, whether it is required or not.
type Arrow struct{ From, Action, To string }

// Process is one line: a state and its transitions. A name that is never
// defined is a state with none.
type Process struct {
	Name  string
	Span  source.Span
	Terms []Term
	// Comments are the comment lines before the process, and Remark the comment that ends its line.
	Comments []string
	Remark   string
	// Inner says that this is the state between two nested steps, which the text does not name.
	Inner bool
}

// Term is a transition, or with several options a disjunctive one, which is never maybe.
type Term struct {
	Maybe   bool
	Options []Option
}

// Option is an action and where it leads.
type Option struct {
	Action, Target string
	// Span is the place of the target, and Start is the offset of the action.
	Span  source.Span
	Start int
}
