package naming

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"mayhap/core/front"
	"mayhap/core/internal/graph"
	"mayhap/lang/source"
)

// Surroundings says how to find the files that belong with a text.
type Surroundings struct {
	// NewWorkspace makes an empty workspace.
	NewWorkspace func() *front.Workspace
	// Open are the texts that an editor has, of which any may refer to another.
	Open []*source.File
	// CanRefer reports whether the file at a path is in a language that can name other files.
	CanRefer func(path string) bool
	// Defines are the constants that are overridden.
	Defines map[string]int
}

// maxNeighbour is the size of the largest file that is looked into only because it lies beside another.
const maxNeighbour = 16 << 20

// project is a text, the files that it refers to, those that refer to any of them, and so on.
type project struct {
	// members has the text first.
	members []*front.Member
	// reach has, for each member, itself and all that it refers to, directly or not.
	reach [][]*front.Member
}

// gather looks for the files that refer to others among the open texts, and in the folders of the project.
func (s Surroundings) gather(ctx context.Context, text *source.File) (*project, error) {
	w := s.NewWorkspace()
	if err := w.Include(ctx, text); err != nil {
		return nil, err
	}
	candidates, listed := slices.Clone(s.Open), map[string]bool{}
	for i := 0; i < len(w.Members()); i++ {
		file := w.Members()[i].File
		if file == nil {
			continue
		}
		if folder := filepath.Dir(file.Name); !listed[folder] && hasFolder(file) {
			listed[folder] = true
			candidates = append(candidates, s.neighbours(ctx, w, folder)...)
		}
		for _, candidate := range candidates {
			if !s.CanRefer(candidate.Name) || !strings.Contains(candidate.Text, filepath.Base(file.Name)) {
				continue
			}
			if err := w.Include(ctx, candidate); err != nil {
				return nil, err
			}
		}
	}
	return projectOf(ctx, w.Members())
}

// hasFolder is false for a text that has only a name, which says nothing of where it will be saved.
func hasFolder(file *source.File) bool {
	_, err := os.Stat(file.Name)
	return err == nil || filepath.IsAbs(file.Name)
}

// neighbours reads the files of a folder that can refer to others. It passes over those that cannot be read.
func (s Surroundings) neighbours(ctx context.Context, w *front.Workspace, folder string) (files []*source.File) {
	entries, _ := os.ReadDir(folder) // what cannot be listed has no files
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if !s.CanRefer(path) || ctx.Err() != nil {
			continue
		}
		if info, err := os.Stat(path); err != nil || info.Size() > maxNeighbour {
			continue
		}
		if file, err := w.Load(ctx, path); err == nil {
			files = append(files, file)
		}
	}
	return files
}

// projectOf keeps the members that references join to the first, in either direction.
func projectOf(ctx context.Context, all []*front.Member) (*project, error) {
	joined := map[*front.Member][]*front.Member{}
	for _, m := range all {
		for _, to := range m.Referred() {
			joined[m], joined[to] = append(joined[m], to), append(joined[to], m)
		}
	}
	connected, err := reachable(ctx, all[0], func(m *front.Member) []*front.Member { return joined[m] })
	p := &project{}
	for _, m := range all {
		if err != nil || !slices.Contains(connected, m) {
			continue
		}
		var reach []*front.Member
		reach, err = reachable(ctx, m, (*front.Member).Referred)
		p.members, p.reach = append(p.members, m), append(p.reach, reach)
	}
	return p, err
}

func reachable(
	ctx context.Context, from *front.Member, next func(*front.Member) []*front.Member,
) (found []*front.Member, err error) {
	search := graph.Search[*front.Member, struct{}]{Edges: func(m *front.Member, visit func(struct{}, *front.Member)) {
		found = append(found, m)
		for _, to := range next(m) {
			visit(struct{}{}, to)
		}
	}}
	_, _, err = search.ToNode(ctx, from, func(*front.Member) bool { return false })
	return found, err
}

// places lists the occurrences of some texts, file by file and in the order of each.
func (p *project) places(ctx context.Context, texts ...string) ([]place, error) {
	var all []place
	for _, m := range p.members {
		if m.Document == nil {
			continue
		}
		first := len(all)
		err := front.VisitNames(ctx, m.File, m.Document, func(o front.Occurrence) {
			if slices.Contains(texts, o.Text) {
				all = append(all, place{o, m})
			}
		})
		if err != nil {
			return nil, err
		}
		slices.SortStableFunc(all[first:], func(a, b place) int {
			return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
		})
	}
	return all, nil
}

// meeting gives the files in which a shared word is the same as in one of them. Two files that have the
// word meet if some file, which may be either, reaches both. All that such a file reaches is in the answer.
func (p *project) meeting(from *front.Member, has func(*front.Member) bool) map[*front.Member]bool {
	met := map[*front.Member]bool{from: true}
	joins := func(m *front.Member) bool { return m == from || met[m] && has(m) }
	for size := 0; size < len(met); {
		size = len(met)
		for _, reach := range p.reach {
			if !slices.ContainsFunc(reach, joins) {
				continue
			}
			for _, m := range reach {
				met[m] = true
			}
		}
	}
	return met
}

// sameAs gives a test for the places that mean what one of them does.
func (p *project) sameAs(name place, among []place) func(place) bool {
	if !name.IsShared() {
		return func(other place) bool { return !other.Unread && other.Meaning == name.Meaning }
	}
	met := p.meetingOf(name, among)
	return func(other place) bool { return !other.Unread && other.Meaning == name.Meaning && met[other.member] }
}

func (p *project) meetingOf(name place, among []place) map[*front.Member]bool {
	has := map[*front.Member]bool{}
	for _, other := range among {
		has[other.member] = has[other.member] || other.Meaning == name.Meaning
	}
	return p.meeting(name.member, func(m *front.Member) bool { return has[m] })
}

// Use is a place at which a name is written.
type Use struct {
	File *source.File
	Span source.Span
	// Declares says that the place declares the name.
	Declares bool
}

// Uses lists the places of the name at an offset, those of the text first. Where a syntax error
// hides what a word means, a word of the same spelling is listed.
func Uses(ctx context.Context, text *source.File, offset int, around Surroundings) ([]Use, error) {
	p, err := around.gather(ctx, text)
	if err != nil {
		return nil, err
	}
	name, ok, err := occurrenceAt(ctx, p.members[0], offset)
	if !ok || err != nil {
		return nil, err
	}
	all, err := p.places(ctx, name.Text)
	same := p.sameAs(place{name, p.members[0]}, all)
	var uses []Use
	for _, other := range withoutReadTwice(all) {
		mayBeSame := other.Unread && (name.IsShared() || other.member.File == name.File)
		if isSpelled(other.Occurrence) && (same(other) || mayBeSame) {
			uses = append(uses, Use{other.member.File, other.Span, other.Declares()})
		}
	}
	return uses, err
}

// withoutReadTwice drops each unread word that is known as a name too.
func withoutReadTwice(places []place) []place {
	type spot struct {
		member *front.Member
		span   source.Span
	}
	read := map[spot]bool{}
	for _, p := range places {
		if !p.Unread {
			read[spot{p.member, p.Span}] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(places), func(p place) bool { return p.Unread && read[spot{p.member, p.Span}] })
}
