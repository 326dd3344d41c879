package naming

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"mayhap/core/front"
	"mayhap/lang/source"
)

// TextEdit puts Text in place of a span of a file.
type TextEdit struct {
	File *source.File
	Span source.Span
	Text string
}

// Edited gives the text of a file after those of some edits that are in it, which are in its order.
func Edited(file *source.File, edits []TextEdit) string {
	var text strings.Builder
	copied := 0
	for _, edit := range edits {
		if edit.File == file {
			text.WriteString(file.Text[copied:edit.Span.Start])
			text.WriteString(edit.Text)
			copied = edit.Span.End
		}
	}
	return text.String() + file.Text[copied:]
}

// renaming is a rename that is being tried.
//
// It needs no rules of its own on scopes or reserved words. It makes the edits, reads the project again, and
// demands that the places of the old and the new spelling are the same as before and fall into the same groups
// by meaning. A clash or a capture joins or splits groups, and a keyword loses a place. The cost is two readings.
type renaming struct {
	around Surroundings
	before *project
	name   place
	text   string
	// places has those of both spellings, and isRenamed picks the ones to change.
	places    []place
	isRenamed func(place) bool
	edits     []TextEdit
	shifts    shifts
}

// Rename gives the edits that change the name at an offset of a text, in all the files that use it.
// If that could change what any of them means, the error is a source.Diagnostics at the place in the way.
func Rename(ctx context.Context, file *source.File, offset int, text string, around Surroundings) ([]TextEdit, error) {
	r := renaming{around: around, text: text}
	if err := r.find(ctx, file, offset); err != nil {
		return nil, err
	}
	if err := cmp.Or(r.checkOldName(), r.checkNewName()); err != nil {
		return nil, err
	}
	for _, p := range r.places {
		if r.isRenamed(p) {
			r.edits = append(r.edits, TextEdit{p.member.File, p.Span, text})
		}
	}
	if text == r.name.Text {
		return r.edits, nil
	}
	r.shifts = shiftsOf(r.edits)
	after, err := r.readAgain(ctx)
	if err == nil {
		err = r.checkMeanings(ctx, after)
	}
	if err == nil {
		err = r.checkErrors(ctx, after)
	}
	if err != nil {
		return nil, err
	}
	return r.edits, nil
}

func (r *renaming) find(ctx context.Context, file *source.File, offset int) (err error) {
	if r.before, err = r.around.gather(ctx, file); err != nil {
		return err
	}
	name, ok, err := spelledAt(ctx, r.before.members[0], offset)
	if err != nil {
		return err
	}
	if !ok {
		return source.Diagnostics{file.Errorf(source.Span{Start: offset, End: offset}, "there is no name here")}
	}
	r.name = place{name, r.before.members[0]}
	r.places, err = r.before.places(ctx, name.Text, r.text)
	r.places = withoutReadTwice(r.places)
	r.isRenamed = r.before.sameAs(r.name, r.places)
	return err
}

// refuse is the error at a place. In the format, %[1]s stands for the words for that place.
func (r *renaming) refuse(at place, format string, args ...any) error {
	message := fmt.Sprintf(format, append([]any{at.where(r.name.member)}, args...)...)
	return source.Diagnostics{at.member.File.Errorf(at.Span, "%s", message)}
}

func (r *renaming) refuseHere(format string, args ...any) error {
	return source.Diagnostics{r.name.member.File.Errorf(r.name.Span, format, args...)}
}

func (r *renaming) checkOldName() error {
	for _, p := range r.places {
		switch {
		case p.Unread && r.mayHide(p):
			return r.refuse(p, "%[2]s also stands %[1]s, in text that cannot be read; mend that first", p.Text)
		case r.isRenamed(p) && p.Fixed != "":
			return source.Diagnostics{p.member.File.Errorf(p.Span, "%s %s, so it cannot be renamed", p.Text, p.Fixed)}
		}
	}
	if !r.name.IsShared() {
		return nil
	}
	met := r.before.meetingOf(r.name, r.places)
	for _, m := range r.before.members {
		if met[m] && m.Document == nil {
			return r.refuseHere("%s may also be used in %s, which cannot be read", r.name.Text, m.Path)
		}
	}
	return nil
}

// mayHide reports whether an unread word may be a use of the name, or stand in the way of its new spelling.
func (r *renaming) mayHide(word place) bool {
	if r.name.Scope == 0 {
		return true
	}
	// A language that has a Navigator loses whole declarations, and so whole scopes, to an error.
	return word.member == r.name.member && word.member.Document.Navigator() == nil
}

func (r *renaming) checkNewName() error {
	first, _ := utf8.DecodeRuneInString(r.text)
	notInWord := func(c rune) bool { return !front.IsWordRune(c) }
	switch {
	case r.text == r.name.Text:
		return nil
	case first != '_' && !unicode.IsLetter(first) || strings.ContainsFunc(r.text, notInWord):
		return r.refuseHere("a name starts with a letter, and has only letters, digits and _")
	case r.name.Kind != "constant":
		return nil
	}
	for _, name := range []string{r.name.Text, r.text} {
		if _, overridden := r.around.Defines[name]; overridden {
			return r.refuseHere("the constant %s is overridden, so this would change its value", name)
		}
	}
	return nil
}

// readAgain reads the edited project, whose members correspond one for one to those before.
func (r *renaming) readAgain(ctx context.Context) (*project, error) {
	w, edited := r.around.NewWorkspace(), map[string]*source.File{}
	for _, m := range r.before.members {
		if m.File != nil {
			edited[front.Identity(m.File.Name)] = source.New(m.File.Name, Edited(m.File, r.edits))
		}
	}
	load := w.Load
	w.Load = func(ctx context.Context, path string) (*source.File, error) {
		file, err := load(ctx, path)
		if err != nil {
			return nil, err
		}
		return cmp.Or(edited[front.Identity(file.Name)], file), nil
	}
	for _, m := range r.before.members {
		if m.File == nil {
			continue
		}
		if err := w.Include(ctx, edited[front.Identity(m.File.Name)]); err != nil {
			return nil, err
		}
	}
	return projectOf(ctx, w.Members())
}

// spot is where a place starts in the texts as they were before the rename.
type spot struct {
	file      string
	start     int
	isSpelled bool
}

// shifts takes the offsets of the edited files back to those that they had before.
type shifts map[string][]shift

// shift says that from some offset of an edited file on, its text has moved by some bytes.
type shift struct{ from, by int }

func shiftsOf(edits []TextEdit) shifts {
	all, growth := shifts{}, map[string]int{}
	for _, edit := range edits {
		file := edit.File.Name
		growth[file] += len(edit.Text) - (edit.Span.End - edit.Span.Start)
		all[file] = append(all[file], shift{edit.Span.End + growth[file], growth[file]})
	}
	return all
}

func (s shifts) before(file string, offset int) int {
	passed := sort.Search(len(s[file]), func(i int) bool { return s[file][i].from > offset })
	if passed == 0 {
		return offset
	}
	return offset - s[file][passed-1].by
}

func (r *renaming) checkMeanings(ctx context.Context, after *project) error {
	places, err := after.places(ctx, r.name.Text, r.text)
	if err != nil {
		return err
	}
	places = withoutReadTwice(places)
	spots := map[spot]place{}
	for _, q := range places {
		file := q.member.File.Name
		spots[spot{file, r.shifts.before(file, q.Span.Start), isSpelled(q.Occurrence)}] = q
	}
	later := func(p place) (place, bool) {
		q, ok := spots[spot{p.member.File.Name, p.Span.Start, isSpelled(p.Occurrence)}]
		return q, ok && q.Unread == p.Unread
	}
	// The declaration stands for the new name, since a use may be captured.
	model := r.name
	if i := slices.IndexFunc(r.places, func(p place) bool { return r.isRenamed(p) && p.Declares() }); i >= 0 {
		model = r.places[i]
	}
	renamed, ok := later(model)
	if !ok || renamed.Space == front.UndeclaredSpace {
		return r.refuseSpelling(model)
	}
	isRenamedAfter := after.sameAs(renamed, places)
	if i := slices.IndexFunc(places, func(q place) bool { return isRenamedAfter(q) && q.Fixed != "" }); i >= 0 {
		return r.refuseHere("%s %s", r.text, places[i].Fixed)
	}
	if err := r.checkDeclarations(model); err != nil {
		return err
	}
	// A declaration that is in the way tells more than its uses.
	for _, p := range slices.Concat(slices.DeleteFunc(slices.Clone(r.places), isUse), r.places) {
		q, ok := later(p)
		switch {
		case !ok:
			return r.refuseSpelling(p)
		case r.isRenamed(p) && !isRenamedAfter(q) && q.Fixed != "":
			return r.refuseSpelling(p)
		case r.isRenamed(p) && !isRenamedAfter(q):
			return r.refuse(p, "the %[2]s %[1]s would mean another %[3]s, which is nearer", p.Text, r.text)
		case !r.isRenamed(p) && isRenamedAfter(q) && (p.Declares() || p.IsShared()):
			return r.refuseClash(p)
		case !r.isRenamed(p) && isRenamedAfter(q):
			return r.refuse(p, "the %[2]s %[1]s would come to mean this %[3]s", p.Text, model.Kind)
		case !r.isRenamed(p) && (q.Space != p.Space || q.IsShared() != p.IsShared()):
			return r.refuse(p, "the %[2]s %[1]s would change its meaning", p.Text)
		}
	}
	return nil
}

func isUse(p place) bool { return !p.Declares() }

// checkDeclarations refuses a name that the file declares already, even as something that the language keeps apart.
func (r *renaming) checkDeclarations(declaration place) error {
	if !declaration.Declares() {
		return nil
	}
	for _, p := range r.places {
		if p.Declares() && p.Text == r.text && p.member == declaration.member && p.Scope == declaration.Scope {
			return r.refuseClash(p)
		}
	}
	return nil
}

func (r *renaming) refuseClash(with place) error {
	return r.refuse(with, "there is already %[2]s named %[3]s, %[1]s", withArticle(with.Kind), with.Text)
}

func (r *renaming) refuseSpelling(at place) error {
	isCapital := func(name string) bool {
		first, _ := utf8.DecodeRuneInString(name)
		return unicode.IsUpper(first)
	}
	advice := ""
	switch {
	case isCapital(r.name.Text) && !isCapital(r.text):
		advice = "; start it with a capital letter"
	case !isCapital(r.name.Text) && isCapital(r.text):
		advice = "; start it with a small letter"
	}
	return r.refuse(at, "%[2]s would be read as something else %[1]s%[3]s", r.text, advice)
}

// checkErrors refuses a rename that leaves some file with an error where it had none.
func (r *renaming) checkErrors(ctx context.Context, after *project) error {
	for _, m := range r.before.members {
		isSame := func(other *front.Member) bool { return other.File != nil && other.File.Name == m.File.Name }
		if m.Document == nil {
			continue
		}
		i := slices.IndexFunc(after.members, isSame)
		if i < 0 || after.members[i].Document == nil {
			return r.refuseHere("%s could not be read afterwards", m.Path)
		}
		later, err := errorsOf(ctx, after.members[i])
		if err != nil {
			return err
		}
		if len(later) == 0 {
			continue
		}
		earlier, err := errorsOf(ctx, m)
		if err != nil {
			return err
		}
		for _, fault := range later {
			start := r.shifts.before(m.File.Name, fault.Span.Start)
			if !slices.ContainsFunc(earlier, func(old source.Diagnostic) bool { return old.Span.Start == start }) {
				at := place{front.Occurrence{Span: source.Span{Start: start, End: start}}, m}
				return r.refuse(at, "there would be an error %[1]s: %[2]s", fault.Message)
			}
		}
	}
	return nil
}

func errorsOf(ctx context.Context, m *front.Member) (source.Diagnostics, error) {
	found, err := m.Document.Diagnostics(ctx)
	return found.Of(source.Error), err
}
